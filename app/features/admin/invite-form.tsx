import type { ReactNode } from 'react'
import { t } from '#app/platform/language/t.ts'
import { Field } from '#app/ui/field.tsx'
import { Errors, Form, Submit, useForm } from '#app/ui/form.tsx'
import type { Invited } from './invitations.server.ts'
import { ShownOnce } from './shown-once.tsx'

export function InviteForm({ waiting, hasMail }: { waiting: number; hasMail: boolean }): ReactNode {
  return (
    <Form action="/admin/invitations" onDone={(form) => form.reset()} className="space-y-4">
      <Field
        name="emails"
        label={t('Email addresses')}
        rows={4}
        hint={t(
          'Type them, or paste from a mail’s To field or a spreadsheet. Each link works once, for 14 days.',
        )}
      />
      {waiting > 0 && (
        <label className="flex items-center gap-3 text-sm font-semibold">
          <input type="checkbox" name="waiting" className="size-4 shrink-0" />
          {t(
            'Everyone who was imported and has not joined ({count, plural, one {# person} other {# people}})',
            { count: waiting },
          )}
        </label>
      )}
      <Errors of={['form', 'waiting']} />
      <Submit>{hasMail ? t('Send invitations') : t('Make invitation links')}</Submit>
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
        <strong>
          {t('Invited {count, plural, one {# person} other {# people}}.', { count: result.count })}
        </strong>{' '}
        {skipped.length > 0 &&
          t('Left out, since they have an account: {addresses}', {
            addresses: skipped.slice(0, 20).join(', ') + (skipped.length > 20 ? '…' : ''),
          })}
      </p>
      {url && <ShownOnce label={t('Pass this link on to {email}', { email })} text={url} />}
      {links && !url && (
        <ShownOnce
          label={t('Pass these links on. They paste into a spreadsheet.')}
          text={links.trim()}
        />
      )}
    </>
  )
}
