import { pipeline } from 'node:stream/promises'
import type { Response as ExpressResponse } from 'express'
import type { Logger } from '#app/platform/log.server.ts'
import { hasCode } from '#app/platform/operator-error.ts'

/** Remix would read a streamed body as fast as it is made, so the file is piped past it. */
export function download(
  response: ExpressResponse,
  log: Logger,
  name: string,
  content: AsyncIterable<string>,
): Response {
  const { end } = response
  const type = name.endsWith('.csv') ? 'text/csv; charset=utf-8' : 'application/json; charset=utf-8'
  response.end = ((...args: Parameters<typeof end>) => {
    response.end = end
    if (response.req.method === 'HEAD' || response.get('Content-Type') !== type)
      return response.end(...args)
    // An error cuts the connection, so that no browser takes half a file for the whole.
    pipeline(content, response).catch((err: unknown) => {
      if (!hasCode(err, 'ERR_STREAM_PREMATURE_CLOSE')) log.warn({ err }, 'A download broke off.')
    })
    return response
  }) as typeof end
  return new Response(null, {
    headers: { 'Content-Type': type, 'Content-Disposition': `attachment; filename="${name}"` },
  })
}
