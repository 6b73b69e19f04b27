import { type ActionFunctionArgs, redirect } from '@remix-run/node'
import { signOut } from '#app/features/accounts/sessions.server.ts'

export function loader() {
  return redirect('/')
}

export function action(call: ActionFunctionArgs) {
  return signOut(call)
}
