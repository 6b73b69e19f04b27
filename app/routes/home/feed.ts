import type { LoaderFunctionArgs } from '@remix-run/node'
import { requireViewer } from '#app/features/accounts/sessions.server.ts'
import { getFeed } from '#app/features/feed/feed.server.ts'
import { feedParams } from '#app/features/feed/params.server.ts'
import { idParam } from '#app/platform/http/fields.server.ts'
import { requireQuery } from '#app/platform/http/responses.server.ts'

const params = feedParams.extend({ personId: idParam })

/** A further page of a feed, as JSON. */
export async function loader(call: LoaderFunctionArgs) {
  const viewer = await requireViewer(call)
  const { db, eventCursor } = call.context
  const { cursor, personId = viewer.id, ...query } = requireQuery(call.request, params)
  return Response.json({
    ...(await getFeed(db, viewer.id, { ...query, personId }, cursor)),
    eventCursor,
  })
}
