import type { ActionFunctionArgs } from '@remix-run/node'
import { z } from 'zod'
import { requireAdmin } from '#app/features/accounts/sessions.server.ts'
import { audit } from '#app/features/admin/audit.server.ts'
import { sendAgain } from '#app/features/mail/refusals.server.ts'
import { handleForm } from '#app/platform/http/forms.server.ts'
import { redirectWithNotice } from '#app/platform/http/notices.server.ts'
import { count } from '#app/platform/text.ts'

export { ButtonOutcome as default } from '#app/features/admin/link-outcome.tsx'
export { keepForm as clientAction } from '#app/ui/keep-form.ts'

/** Queues the refused mail again: that of one address, or all. */
export async function action(call: ActionFunctionArgs) {
  const admin = await requireAdmin(call)
  const { db } = call.context
  return handleForm(
    call,
    z.object({ email: z.string('Email must be text.').optional() }),
    async ({ email }) => {
      const queued = await sendAgain(db, admin.id, email)
      if (queued > 0) await audit(db, admin.id, 'sent again', { detail: count(queued, 'mail') })
      return redirectWithNotice(call, '/admin/channels', `${count(queued, 'mail')} queued`)
    },
  )
}
