import type { LoaderFunctionArgs } from '@remix-run/node'
import { requireViewer } from '#app/features/accounts/sessions.server.ts'
import { exportOwnData } from '#app/features/export/own-data.server.ts'

export async function loader(call: LoaderFunctionArgs) {
  const viewer = await requireViewer(call)
  return call.context.download('my-kudos.json', exportOwnData(call.context.db, viewer.id))
}
