import type { ActionFunctionArgs, LoaderFunctionArgs } from '@remix-run/node'
import { Outlet, useLoaderData } from '@remix-run/react'
import type { ReactNode } from 'react'
import { z } from 'zod'
import { requireAdmin } from '#app/features/accounts/sessions.server.ts'
import {
  countWaiting,
  getOpenInvitations,
  getWaitingAddresses,
  invite,
} from '#app/features/admin/invitations.server.ts'
import { InviteForm } from '#app/features/admin/invite-form.tsx'
import { addressesIn } from '#app/features/admin/pasted-addresses.server.ts'
import { checkbox, text } from '#app/platform/http/fields.server.ts'
import { handleForm } from '#app/platform/http/forms.server.ts'
import { msg, t } from '#app/platform/language/t.ts'
import { ButtonErrors, Form, Submit } from '#app/ui/form.tsx'
import { Section } from '#app/ui/section.tsx'
import { Time } from '#app/ui/time.tsx'

export { keepForm as clientAction, shouldRevalidate } from '#app/ui/keep-form.ts'

export async function loader(call: LoaderFunctionArgs) {
  await requireAdmin(call)
  const { db, settings } = call.context
  const [open, waiting] = await Promise.all([getOpenInvitations(db), countWaiting(db)])
  return { open, waiting, hasMail: Boolean(settings.SMTP_URL) }
}

export async function action(call: ActionFunctionArgs) {
  const admin = await requireAdmin(call)
  const schema = z.object({
    emails: text(msg('The list'), { min: 0, max: 200_000, isMultiline: true }),
    waiting: checkbox('waiting'),
  })
  return handleForm(call, schema, async ({ emails, waiting }) => {
    const imported = waiting ? await getWaitingAddresses(call.context.db) : []
    return invite(call.context, admin.id, [...addressesIn(emails), ...imported])
  })
}

export default function Invitations(): ReactNode {
  const { open, waiting, hasMail } = useLoaderData<typeof loader>()
  return (
    <>
      <Outlet />
      <Section title={t('Invite people')}>
        <InviteForm waiting={waiting} hasMail={hasMail} />
      </Section>
      {open.length > 0 && (
        <Section title={t('Newest open invitations')}>
          <ul className="text-sm">
            {open.map(({ email, at, isQueued }) => (
              <li key={email}>
                <Form action="/admin/invitations/revoke" staysInPlace>
                  <div className="flex items-center gap-3">
                    <span className="min-w-0 flex-1 truncate font-semibold">{email}</span>
                    <span className="text-muted max-sm:hidden">
                      {isQueued ? t('Waiting to be mailed') : <Time at={at} />}
                    </span>
                    <Submit
                      name="email"
                      value={email}
                      aria-label={t('Revoke {email}', { email })}
                      className="quiet"
                    >
                      {t('Revoke')}
                    </Submit>
                  </div>
                  <ButtonErrors />
                </Form>
              </li>
            ))}
          </ul>
        </Section>
      )}
    </>
  )
}
