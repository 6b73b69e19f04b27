import type { LoaderFunctionArgs } from '@remix-run/node'
import { streamEvents } from '#app/features/live/stream.server.ts'
import { getWallGrant } from '#app/features/wall/access.server.ts'

export async function loader(call: LoaderFunctionArgs) {
  return streamEvents(call, call.context.hub, await getWallGrant(call))
}
