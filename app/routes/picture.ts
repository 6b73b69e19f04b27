import type { LoaderFunctionArgs } from '@remix-run/node'
import { getSession } from '#app/features/accounts/sessions.server.ts'
import { getNewestPublicIds } from '#app/features/feed/feed.server.ts'
import { getKudos } from '#app/features/kudos/kudos.server.ts'
import { canSee } from '#app/features/kudos/permissions.ts'
import { getImage, getKudoIdOf } from '#app/features/pictures/pictures.server.ts'
import { requireWallGrant } from '#app/features/wall/access.server.ts'
import { WALL_KEPT } from '#app/features/wall/size.ts'
import { found, notFound, requireId } from '#app/platform/http/responses.server.ts'

export async function loader(call: LoaderFunctionArgs) {
  await requireWallGrant(call)
  const { request, context, params } = call
  const { db } = context
  const id = requireId(params.id)
  const kudoId = found(await getKudoIdOf(db, id))
  const kudo = found((await getKudos(db, [kudoId])).get(kudoId))
  const viewer = (await getSession(call))?.viewer
  const maySee = viewer
    ? canSee(viewer.id, kudo)
    : (await getNewestPublicIds(db, WALL_KEPT)).includes(kudoId)
  if (!maySee || kudo.picture?.id !== id) throw notFound()

  // The browser keeps it, and asks each time whether it may still show it.
  const headers = {
    'Cache-Control': kudo.isPrivate ? 'no-store' : 'private, no-cache',
    ETag: `"${id}"`,
  }
  if (request.headers.get('If-None-Match')?.includes(id))
    return new Response(null, { status: 304, headers })
  const isStill = kudo.picture.isAnimated && new URL(request.url).searchParams.has('still')
  const image = found(await getImage(db, id, isStill ? 'still' : 'image'))
  return new Response(image as Uint8Array<ArrayBuffer>, {
    headers: { ...headers, 'Content-Type': 'image/webp' },
  })
}
