import { type ActionFunctionArgs, redirect } from '@remix-run/node'
import { dismissAlerts } from '#app/features/accounts/alerts.server.ts'
import { requireSession } from '#app/features/accounts/sessions.server.ts'
import { ownPath } from '#app/platform/http/responses.server.ts'

export function loader() {
  return redirect('/notifications')
}

export async function action(call: ActionFunctionArgs) {
  await dismissAlerts(call.context.db, await requireSession(call))
  return redirect(ownPath(new URL(call.request.url).searchParams.get('redirectTo'), '/home'))
}
