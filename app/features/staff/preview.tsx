import { Link } from '@remix-run/react'
import type { ReactNode } from 'react'
import { count } from '#app/platform/text.ts'
import { Errors, Form, Submit } from '#app/ui/form.tsx'
import type { Change } from './plan.server.ts'

export function Preview({ changes, total }: { changes: Change[]; total: number }): ReactNode {
  return (
    <>
      <Form className="flex flex-wrap gap-2">
        {total > 0 && <Submit>Import {count(total, 'person', 'people')}</Submit>}
        <Link to="/admin/imports" className="button">
          {total > 0 ? 'Cancel' : 'Back'}
        </Link>
        <Errors />
      </Form>
      {total > 0 && (
        <div role="group" aria-label="Changes" tabIndex={0} className="mt-5 overflow-x-auto">
          <table className="table whitespace-nowrap">
            {total > changes.length && (
              <caption className="text-muted mb-2 text-start">The first {changes.length}.</caption>
            )}
            <thead>
              <tr>
                {['Email', 'First name', 'Last name', 'Department', 'Status'].map((heading) => (
                  <th key={heading}>{heading}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {changes.map(({ email, firstName, lastName, department, isNew }) => (
                <tr key={email}>
                  {[email, firstName, lastName, department, isNew ? 'New' : 'Changed'].map(
                    (text, n) => (
                      <td key={n}>{text}</td>
                    ),
                  )}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </>
  )
}
