import type { LoaderFunctionArgs } from '@remix-run/node'
import { getLogo } from '#app/features/company/company.server.ts'
import { requireWallGrant } from '#app/features/wall/access.server.ts'
import { found } from '#app/platform/http/responses.server.ts'

export async function loader(call: LoaderFunctionArgs) {
  await requireWallGrant(call)
  const image = found(await getLogo(call.context.db))
  // Pages give each new logo a new `v`.
  const isNamed = new URL(call.request.url).searchParams.has('v')
  return new Response(image as Uint8Array<ArrayBuffer>, {
    headers: {
      'Content-Type': 'image/png',
      'Cache-Control': isNamed ? 'private, max-age=31536000, immutable' : 'no-store',
    },
  })
}
