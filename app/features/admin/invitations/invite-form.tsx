import type { ReactNode } from 'react'
import { ShownOnce } from '#app/features/admin/shown-once.tsx'
import { t } from '#app/platform/language/t.ts'
import { Field } from '#app/ui/forms/field.tsx'
import { Errors, Form, Submit, useForm } from '#app/ui/forms/form.tsx'
import type { Invited } from './invitations.server.ts'

type Props = {
  waiting: number
  hasMail: boolean
  /** The addresses whose links have been revoked since they were shown. */
  revoked: string[]
  onInvited: () => void
}

export function InviteForm({ waiting, hasMail, revoked, onInvited }: Props): ReactNode {
  return (
    <Form action="/admin/invitations" clearsWhenDone onDone={onInvited} className="space-y-4">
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
      <Outcome revoked={revoked} />
    </Form>
  )
}

function Outcome({ revoked }: Pick<Props, 'revoked'>): ReactNode {
  const { result } = useForm<Invited>()
  if (!result) return null
  const { count, joined, deactivated } = result
  const links = withoutRevoked(result.links, revoked).trimEnd()
  const isList = links.includes('\n')
  const [email, url] = isList ? [] : links.split('\t')
  return (
    <>
      <div role="status" className="space-y-1 text-sm wrap-anywhere">
        <p className="font-bold">
          {t('Invited {count, plural, one {# person} other {# people}}.', { count })}
        </p>
        {joined.length > 0 && (
          <p>
            {t('Left out, since they have an account: {addresses}', { addresses: firstOf(joined) })}
          </p>
        )}
        {deactivated.length > 0 && (
          <p>
            {t(
              'Left out, since their account is deactivated: {addresses}. You can reactivate it under “People”.',
              { addresses: firstOf(deactivated) },
            )}
          </p>
        )}
      </div>
      {url && <ShownOnce label={t('Pass this link on to {email}', { email })} text={url} />}
      {isList && (
        <ShownOnce label={t('Pass these links on. They paste into a spreadsheet.')} text={links} />
      )}
    </>
  )
}

/** The text may have 50,000 lines, so it is copied only if it must be. */
function withoutRevoked(links: string, revoked: string[]): string {
  if (revoked.length === 0) return links
  const isKept = (line: string): boolean => !revoked.some((email) => line.startsWith(`${email}\t`))
  return links.split('\n').filter(isKept).join('\n')
}

function firstOf(addresses: string[]): string {
  return addresses.slice(0, 20).join(', ') + (addresses.length > 20 ? '…' : '')
}
