import { createRequestHandler } from '@remix-run/express'
import type { ServerBuild } from '@remix-run/node'
import compression from 'compression'
import express, { type ErrorRequestHandler, type Express, type RequestHandler } from 'express'
import onHeaders from 'on-headers'
import type { AppServices } from '#server/services.ts'
import { download } from './download.ts'
import type { EventStreams } from './event-streams.ts'
import { observe } from './metrics.ts'
import { wrapRoutes } from './routes.ts'
import { bySection } from './sections.ts'
import { isProxied, refuseOtherOrigins, securityHeaders } from './security.ts'

export type Frontend = { build: ServerBuild | (() => Promise<ServerBuild>); assets: RequestHandler }

export function createApp(
  services: AppServices,
  streams: EventStreams,
  { build, assets }: Frontend,
): Express {
  const { settings, pulse, log } = services
  const isDev = typeof build === 'function'

  const handlerFor = (build: Frontend['build']): RequestHandler =>
    createRequestHandler({
      build,
      getLoadContext: (request, response) => ({
        ...services,
        ip: request.ip ?? '',
        isProxied: isProxied(request),
        nonce: response.locals.nonce,
        isForData: request.path.endsWith('.data'),
        eventCursor: pulse.$timeline.position,
        eventStream: (open) => streams.answer(response, open),
        download: (name, content) => download(response, log, name, content),
        memo: new Map(),
        locals: response.locals,
      }),
    })

  const remix = isDev
    ? handlerFor(async () => wrapRoutes(await build()))
    : bySection(wrapRoutes(build), handlerFor)

  const onError: ErrorRequestHandler = (err, _request, response, next) => {
    if (response.headersSent) return next(err)
    // The adapter throws a TypeError for an address or a method that no `Request` can have.
    const status = err.status ?? (err instanceof TypeError ? 400 : 500)
    if (status >= 500) log.error({ err }, 'A request failed.')
    response.sendStatus(status)
  }

  return express()
    .disable('x-powered-by')
    .set('trust proxy', settings.TRUST_PROXY)
    .set('query parser', false)
    .use(observe(services), securityHeaders(settings, isDev), refuseOtherOrigins(settings))
    .use(compression({ level: 1 }), assets)
    .use(uncachedByDefault, discardUnreadBody, remix, onError)
}

const uncachedByDefault: RequestHandler = (_request, response, next) => {
  onHeaders(
    response,
    () => response.hasHeader('Cache-Control') || response.set('Cache-Control', 'no-store'),
  )
  next()
}

/** A browser reads an early answer, such as a 413, only once it has been let finish its upload. */
const discardUnreadBody: RequestHandler = (request, response, next) => {
  if (request.method === 'GET') return next()
  response.once('finish', () => {
    if (request.complete) return
    request.removeAllListeners('data').resume()
    setTimeout(() => request.complete || request.destroy(), 30_000).unref()
  })
  next()
}
