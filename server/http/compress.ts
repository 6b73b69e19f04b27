import { brotliCompressSync, constants, deflateSync, gzipSync, zstdCompressSync } from 'node:zlib'
import compression from 'compression'
import type { RequestHandler, Response } from 'express'
import { acceptedEncoding } from './encodings.ts'

/** Anything shorter fits in one packet as it is. */
const MIN_BYTES = 1024

/** The cheapest first, each at a quick level, since the result is used only once. */
const ENCODERS = {
  zstd: (body: Buffer) =>
    zstdCompressSync(body, { params: { [constants.ZSTD_c_compressionLevel]: 1 } }),
  gzip: (body: Buffer) => gzipSync(body, { level: 1 }),
  br: (body: Buffer) =>
    brotliCompressSync(body, { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } }),
  deflate: (body: Buffer) => deflateSync(body, { level: 1 }),
}

/**
 * Gathers the text that Remix writes, and compresses it in one call. A compressing stream would go
 * to the thread pool and back for each piece. Event streams and downloads send their headers
 * first, and so pass through.
 */
export const compressWhole: RequestHandler = (request, response, next) => {
  const { write, end } = response
  const pieces: Uint8Array[] = []
  const isWholeText = (): boolean => !response.headersSent && compression.filter(request, response)

  response.write = ((...args: Parameters<typeof write>) => {
    if (!isWholeText()) return write.apply(response, args)
    pieces.push(args[0])
    return true
  }) as typeof write

  response.end = ((...args: Parameters<typeof end>) => {
    response.write = write
    response.end = end
    if (isWholeText()) response.vary('Accept-Encoding')
    if (pieces.length === 0) return response.end(...args)
    return sendWhole(response, Buffer.concat(pieces))
  }) as typeof end

  next()
}

function sendWhole(response: Response, body: Buffer): Response {
  const encoding = body.length >= MIN_BYTES && acceptedEncoding(response.req, ENCODERS)
  const sent = encoding ? ENCODERS[encoding](body) : body
  if (encoding) response.setHeader('Content-Encoding', encoding)
  return response.setHeader('Content-Length', sent.length).end(sent)
}
