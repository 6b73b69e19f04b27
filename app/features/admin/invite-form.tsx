import type { ReactNode } from 'react'
import { count } from '#app/platform/text.ts'
import { Field } from '#app/ui/field.tsx'
import { Errors, Form, Submit, useForm } from '#app/ui/form.tsx'
import type { Invited } from './invitations.server.ts'
import { ShownOnce } from './shown-once.tsx'

export function InviteForm({ waiting, hasMail }: { waiting: number; hasMail: boolean }): ReactNode {
  return (
    <Form action="/admin/invitations" onDone={(form) => form.reset()} className="space-y-4">
      <Field
        name="emails"
        label="Email addresses"
        rows={4}
        hint="Type them, or paste from a mail’s To field or a spreadsheet. Each link works once, for 14 days."
      />
      {waiting > 0 && (
        <label className="flex items-center gap-3 text-sm font-semibold">
          <input type="checkbox" name="waiting" className="size-4 shrink-0" />
          Everyone who was imported and has not joined ({count(waiting, 'person', 'people')})
        </label>
      )}
      <Errors of={['form', 'waiting']} />
      <Submit>{hasMail ? 'Send invitations' : 'Make invitation links'}</Submit>
      <Outcome />
    </Form>
  )
}

function Outcome(): ReactNode {
  const { result } = useForm<Invited>()
  if (!result) return null
  const { links, skipped } = result
  const [email, url] = result.count === 1 ? links.trim().split('\t') : []
  return (
    <>
      <p role="status" className="text-sm wrap-anywhere">
        <strong>Invited {count(result.count, 'person', 'people')}.</strong>{' '}
        {skipped.length > 0 &&
          `Left out, since they have an account: ${skipped.slice(0, 20).join(', ')}${skipped.length > 20 ? '…' : ''}`}
      </p>
      {url && <ShownOnce label={`Pass this link on to ${email}`} text={url} />}
      {links && !url && (
        <ShownOnce
          label="Pass these links on. They paste into a spreadsheet."
          text={links.trim()}
        />
      )}
    </>
  )
}
