import { type ActionFunctionArgs, redirect } from '@remix-run/node'
import { requireAdmin } from '#app/features/accounts/sessions.server.ts'
import { changeCompany } from '#app/features/company/company.server.ts'

export async function action(call: ActionFunctionArgs) {
  await requireAdmin(call)
  await changeCompany(call.context.db, { hidesChecklist: true })
  return redirect('/home')
}
