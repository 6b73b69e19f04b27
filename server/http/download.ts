import { extname } from 'node:path'
import { pipeline } from 'node:stream/promises'
import compression from 'compression'
import type { Response as ExpressResponse } from 'express'
import type { Logger } from '#app/platform/log.server.ts'
import { hasCode } from '#app/platform/operator-error.ts'
import { takeOver } from './take-over.ts'

const TYPES: Record<string, string> = { '.csv': 'text/csv', '.html': 'text/html' }

const compressAsItGoes = compression({ level: 1 })

/** Remix would read a streamed body as fast as it is made, so the file is piped past it. */
export function download(
  response: ExpressResponse,
  log: Logger,
  name: string,
  content: AsyncIterable<string>,
): Response {
  const type = `${TYPES[extname(name)] ?? 'application/json'}; charset=utf-8`
  takeOver(response, type, (isWanted, end) => {
    if (!isWanted) return end()
    compressAsItGoes(response.req, response, () => {
      // An error cuts the connection, so that no browser takes half a file for the whole.
      pipeline(content, response).catch((err: unknown) => {
        if (!hasCode(err, 'ERR_STREAM_PREMATURE_CLOSE')) log.warn({ err }, 'A download broke off.')
      })
    })
  })
  return new Response(null, {
    headers: { 'Content-Type': type, 'Content-Disposition': `attachment; filename="${name}"` },
  })
}
