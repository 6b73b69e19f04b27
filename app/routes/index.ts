import { type LoaderFunctionArgs, redirect } from '@remix-run/node'
import { getSession } from '#app/features/accounts/sessions.server.ts'

export async function loader(call: LoaderFunctionArgs) {
  return redirect((await getSession(call)) ? '/home' : '/login')
}
