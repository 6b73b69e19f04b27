import { type ActionFunctionArgs, redirect } from '@remix-run/node'
import { markOpened } from '#app/features/boards/write.server.ts'
import { requireReceived } from './guards.server.ts'

export function loader() {
  return redirect('/boards')
}

export async function action(call: ActionFunctionArgs) {
  const { id } = await requireReceived(call)
  await markOpened(call.context.db, id)
  return redirect(`/boards/${id}`)
}
