import type { ReactNode } from 'react'
import type { Change } from './plan.server.ts'

export function ChangesTable({ changes, total }: { changes: Change[]; total: number }): ReactNode {
  const hasDates = changes.some(({ startDate }) => startDate)
  const ifDated = (text = ''): string[] => (hasDates ? [text] : [])
  return (
    <div role="group" aria-label="Changes" tabIndex={0} className="overflow-x-auto">
      <table className="table whitespace-nowrap">
        {total > changes.length && (
          <caption className="text-muted mb-2 text-start">The first {changes.length}.</caption>
        )}
        <thead>
          <tr>
            {[
              'Email',
              'First name',
              'Last name',
              'Department',
              ...ifDated('Start date'),
              'Status',
            ].map((heading) => (
              <th key={heading}>{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {changes.map(({ email, firstName, lastName, department, startDate, isNew }) => (
            <tr key={email}>
              {[
                email,
                firstName,
                lastName,
                department,
                ...ifDated(startDate),
                isNew ? 'New' : 'Changed',
              ].map((text, n) => (
                <td key={n}>{text}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  )
}
