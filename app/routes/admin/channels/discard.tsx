import type { ActionFunctionArgs } from '@remix-run/node'
import { requireAdmin } from '#app/features/accounts/sessions.server.ts'
import { audit } from '#app/features/admin/audit.server.ts'
import { discardRefused } from '#app/features/mail/refusals.server.ts'
import { redirectWithNotice } from '#app/platform/http/notices.server.ts'
import { count } from '#app/platform/text.ts'

export { ButtonOutcome as default } from '#app/features/admin/link-outcome.tsx'
export { keepForm as clientAction } from '#app/ui/keep-form.ts'

export async function action(call: ActionFunctionArgs) {
  const admin = await requireAdmin(call)
  const { db } = call.context
  const discarded = await discardRefused(db)
  if (discarded > 0) await audit(db, admin.id, 'gave up on', { detail: count(discarded, 'mail') })
  return redirectWithNotice(call, '/admin/channels', 'List cleared')
}
