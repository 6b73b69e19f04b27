import type { ActionFunctionArgs } from '@remix-run/node'
import { z } from 'zod'
import { requireAdmin } from '#app/features/accounts/sessions.server.ts'
import { audit } from '#app/features/admin/audit.server.ts'
import { revokeKey } from '#app/features/keys/keys.server.ts'
import { handleForm } from '#app/platform/http/forms.server.ts'
import { redirectWithNotice } from '#app/platform/http/notices.server.ts'
import { says, t } from '#app/platform/language/t.ts'

export { ButtonOutcome as default } from '#app/features/admin/link-outcome.tsx'
export { keepForm as clientAction } from '#app/ui/keep-form.ts'

export async function action(call: ActionFunctionArgs) {
  const admin = await requireAdmin(call)
  const { db } = call.context
  return handleForm(call, z.object({ key: z.string(says('Say which key.')) }), async ({ key }) => {
    if (await revokeKey(db, key)) await audit(db, admin.id, 'revoked the key', { detail: key })
    return redirectWithNotice(call, '/admin/keys', t('Key revoked'))
  })
}
