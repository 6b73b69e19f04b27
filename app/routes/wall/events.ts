import type { LoaderFunctionArgs } from '@remix-run/node'
import { getWallGrant } from '#app/features/wall/access.server.ts'
import { streamEvents } from '#app/live/server/stream.server.ts'

export async function loader(call: LoaderFunctionArgs) {
  return streamEvents(call, call.context.wallHub, await getWallGrant(call))
}
