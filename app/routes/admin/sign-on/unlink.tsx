import type { ActionFunctionArgs } from '@remix-run/node'
import type { ReactNode } from 'react'
import { requireAdmin } from '#app/features/accounts/sessions.server.ts'
import { audit } from '#app/features/admin/audit.server.ts'
import { unlinkEveryone } from '#app/features/sso/links.server.ts'
import { redirectWithNotice } from '#app/platform/http/notices.server.ts'
import { count } from '#app/platform/text.ts'
import { Confirm } from '#app/ui/confirm.tsx'

export { keepForm as clientAction } from '#app/ui/keep-form.ts'

export async function action(call: ActionFunctionArgs) {
  const admin = await requireAdmin(call)
  const { db } = call.context
  const detail = count(await unlinkEveryone(db), 'account')
  await audit(db, admin.id, 'unlinked the sign-on of', { detail })
  return redirectWithNotice(call, '/admin/sign-on', `Unlinked ${detail}`)
}

export default function UnlinkEveryone(): ReactNode {
  return (
    <Confirm title="Unlink everyone?" verb="Unlink" closeTo="/admin/sign-on">
      Do this when your provider has given everyone a new ID, as after a reinstall. Nobody is signed
      out. At their next sign-on, each person is found by their verified address again.
    </Confirm>
  )
}
