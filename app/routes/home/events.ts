import type { LoaderFunctionArgs } from '@remix-run/node'
import { getSession } from '#app/features/accounts/sessions.server.ts'
import { streamEvents } from '#app/live/server/stream.server.ts'

export async function loader(call: LoaderFunctionArgs) {
  const session = await getSession(call)
  const grant = session && {
    grantId: session.id,
    userId: session.viewer.id,
    expiresAt: session.expiresAt,
  }
  return streamEvents(call, call.context.hub, grant)
}
