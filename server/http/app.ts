import { createRequestHandler } from '@remix-run/express'
import type { AppLoadContext, LoaderFunction, ServerBuild } from '@remix-run/node'
import express, {
  type ErrorRequestHandler,
  type Express,
  type Request,
  type RequestHandler,
  type Response,
} from 'express'
import onHeaders from 'on-headers'
import { SharedReads } from '#app/platform/http/shared-reads.server.ts'
import type { AppServices } from '#server/services.ts'
import { compressWhole } from './compress.ts'
import { download } from './download.ts'
import type { EventStreams } from './event-streams.ts'
import { observe } from './metrics.ts'
import { wrapRoutes } from './routes.ts'
import { bySection } from './sections.ts'
import { isProxied, refuseOtherOrigins, securityHeaders } from './security.ts'
import { shortcutTo } from './shortcut.ts'

export type Frontend = { build: ServerBuild | (() => Promise<ServerBuild>); assets: RequestHandler }

export function createApp(
  services: AppServices,
  streams: EventStreams,
  { build, assets }: Frontend,
): Express {
  const { settings, pulse, log } = services
  const isDev = typeof build === 'function'
  const sharedReads = new SharedReads(pulse)

  const getLoadContext = (request: Request, response: Response): AppLoadContext => ({
    ...services,
    ip: request.ip ?? '',
    isProxied: isProxied(request),
    nonce: response.locals.nonce,
    isForData: request.path.endsWith('.data'),
    eventCursor: pulse.$timeline.position,
    eventStream: (open) => streams.answer(response, open),
    download: (name, content) => download(response, log, name, content),
    sharedReads,
    viewerReads: [],
    memo: new Map(),
    locals: response.locals,
  })
  const handlerFor = (build: Frontend['build']): RequestHandler =>
    createRequestHandler({ build, getLoadContext })

  const inProduction = (build: ServerBuild): RequestHandler => {
    const all = bySection(build, handlerFor)
    const events = shortcutTo(
      build.routes['routes/home.events']?.module.loader as LoaderFunction,
      getLoadContext,
    )
    return (request, ...rest) =>
      (request.method === 'GET' && request.path === '/home/events' ? events : all)(request, ...rest)
  }
  const remix = isDev
    ? handlerFor(async () => wrapRoutes(await build()))
    : inProduction(wrapRoutes(build))

  const onError: ErrorRequestHandler = (err, _request, response, next) => {
    if (response.headersSent) return next(err)
    // The adapter throws a TypeError for an address or a method that no `Request` can have.
    // Once a route has been reached, one is our own fault.
    const isBadRequest = err instanceof TypeError && !response.locals.route
    const status = err.status ?? (isBadRequest ? 400 : 500)
    if (status >= 500) log.error({ err }, 'A request failed.')
    // A compressed file has its encoding by the time that its range is refused.
    response.removeHeader('Content-Encoding')
    response.sendStatus(status)
  }

  return express()
    .disable('x-powered-by')
    .set('trust proxy', settings.TRUST_PROXY)
    .set('query parser', false)
    .use(observe(services), securityHeaders(settings, isDev), refuseOtherOrigins(settings))
    .use(assets)
    .use(compressWhole, uncachedByDefault, discardUnreadBody, noteWholeBody, remix, onError)
}

const uncachedByDefault: RequestHandler = (_request, response, next) => {
  onHeaders(response, () => {
    if (!response.hasHeader('Cache-Control')) response.set('Cache-Control', 'no-store')
  })
  next()
}

/** A small form comes in one packet with its headers, and has been parsed by the next turn. */
const noteWholeBody: RequestHandler = (request, response, next) => {
  if (request.method === 'GET') return next()
  setImmediate(() => {
    response.locals.cameWhole = request.complete
    next()
  })
}

/** A browser reads an early answer, such as a 413, only once it has been let finish its upload. */
const discardUnreadBody: RequestHandler = (request, response, next) => {
  if (request.method === 'GET') return next()
  response.once('finish', () => {
    if (request.complete) return
    request.removeAllListeners('data').resume()
    setTimeout(() => {
      if (!request.complete) request.destroy()
    }, 30_000).unref()
  })
  next()
}
