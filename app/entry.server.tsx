import { PassThrough } from 'node:stream'
import { buffer } from 'node:stream/consumers'
import type { AppLoadContext, EntryContext, HandleErrorFunction } from '@remix-run/node'
import { isRouteErrorResponse, RemixServer } from '@remix-run/react'
import { renderToPipeableStream } from 'react-dom/server'
import { Nonce } from '#app/ui/nonce.ts'

/** No loader defers anything, so a page goes out in one piece. */
export default async function handleRequest(
  request: Request,
  status: number,
  headers: Headers,
  remixContext: EntryContext,
  { nonce, log }: AppLoadContext,
): Promise<Response> {
  const html = await new Promise<Buffer>((resolve, reject) => {
    const { pipe } = renderToPipeableStream(
      <Nonce.Provider value={nonce}>
        <RemixServer context={remixContext} url={request.url} nonce={nonce} />
      </Nonce.Provider>,
      {
        nonce,
        onAllReady: () => resolve(buffer(pipe(new PassThrough({ highWaterMark: 2 ** 20 })))),
        onShellError: reject,
        onError: (err) => log.error({ err }, 'A page failed to render.'),
      },
    )
  })
  headers.set('Content-Type', 'text/html; charset=utf-8')
  // Where a character does not fit into the rest of its buffer, React 18 sends that rest as zeros.
  const clean = html.includes(0) ? Buffer.from(html.toString().replaceAll('\0', '')) : html
  return new Response(clean as Uint8Array<ArrayBuffer>, { status, headers })
}

export const handleError: HandleErrorFunction = (err, { request, context }) => {
  if (request.signal.aborted || isRouteErrorResponse(err)) return
  context.log.error({ err }, 'A request failed.')
}
