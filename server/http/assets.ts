import { readdirSync } from 'node:fs'
import { extname } from 'node:path'
import express, { type RequestHandler } from 'express'
import { acceptedEncoding, ENDINGS } from './encodings.ts'

const FOR_EVER = { immutable: true, maxAge: '1y' }

/** Serves the build's files, each as the compressed copy that suits the client, if there is one. */
export function assetsIn(folder: string): RequestHandler {
  const paths = new Set(readdirSync(folder).map((name) => `/${name}`))
  const plain = express.static(folder, FOR_EVER)

  return (request, response, next) => {
    const { path, method } = request
    const hasCopies = paths.has(path + ENDINGS.br) && ['GET', 'HEAD'].includes(method)
    if (!hasCopies) return plain(request, response, next)
    const encoding = acceptedEncoding(request, ENDINGS)
    response.vary('Accept-Encoding')
    if (!encoding) return plain(request, response, next)

    response.type(extname(path)).set('Content-Encoding', encoding)
    response.sendFile(path + ENDINGS[encoding], { ...FOR_EVER, root: folder })
  }
}
