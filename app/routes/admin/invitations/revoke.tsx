import type { ActionFunctionArgs } from '@remix-run/node'
import { z } from 'zod'
import { voidLinksTo } from '#app/features/accounts/links.server.ts'
import { requireAdmin } from '#app/features/accounts/sessions.server.ts'
import { audit } from '#app/features/admin/audit.server.ts'
import { email } from '#app/features/people/fields.server.ts'
import { handleForm } from '#app/platform/http/forms.server.ts'
import { redirectWithNotice } from '#app/platform/http/notices.server.ts'
import { t } from '#app/platform/language/t.ts'

export { ButtonOutcome as default } from '#app/features/admin/link-outcome.tsx'
export { keepForm as clientAction } from '#app/ui/keep-form.ts'

export async function action(call: ActionFunctionArgs) {
  const admin = await requireAdmin(call)
  return handleForm(call, z.object({ email }), async ({ email }) => {
    await voidLinksTo(call.context.db, email)
    await audit(call.context.db, admin.id, 'revoked the invitation of', { detail: email })
    return redirectWithNotice(call, '/admin/invitations', t('Invitation revoked'))
  })
}
