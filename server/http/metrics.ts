import { timingSafeEqual } from 'node:crypto'
import { type RequestHandler, Router } from 'express'
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client'
import { isNews, type KudosEvent } from '#app/platform/database/events.server.ts'
import { hashToken } from '#app/platform/tokens.server.ts'
import type { AppServices } from '#server/services.ts'
import { readerOf } from '#server/workers/metrics.ts'
import { workGauges } from './work-gauges.ts'

const SECONDS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 15]

/** Times and logs each request, and serves `/metrics` to whoever has `METRICS_TOKEN`. */
export function observe(services: AppServices): RequestHandler {
  const { hub, wallHub, pulse, log, settings } = services
  const registry = new Registry()
  const registers = [registry]
  const requests = new Histogram({
    name: 'kudos_request_seconds',
    help: 'Time to answer a request. For an event stream, until it is open.',
    labelNames: ['method', 'route', 'status'],
    buckets: SECONDS,
    registers,
  })
  const lag = new Histogram({
    name: 'kudos_event_lag_seconds',
    help: 'From the making of a kudo until it has been written to every page but the walls.',
    buckets: SECONDS,
    registers,
  })
  const dropped = new Counter({
    name: 'kudos_readers_dropped_total',
    help: 'Readers dropped for stalling.',
    registers,
  })
  new Gauge({
    name: 'kudos_readers',
    help: 'Open event streams of pages and walls.',
    registers,
    collect(): void {
      this.set(hub.size + wallHub.size)
    },
  })
  new Gauge({
    name: 'kudos_change_stream_connected',
    help: '1 while the change stream answers.',
    aggregator: 'min',
    registers,
    collect(): void {
      this.set(Number(pulse.$health().replicationStatus === 'connected'))
    },
  })
  hub.on('delivered', (entries) => {
    for (const event of entries as KudosEvent[]) {
      if (event.modelName === 'Kudo' && event.action === 'create' && isNews(event))
        lag.observe(Math.max(0, Date.now() - Number(event.created.createdAt)) / 1000)
    }
  })
  for (const each of [hub, wallHub]) each.on('dropped', () => dropped.inc())

  const router = Router().use((request, response, next) => {
    const startedAt = performance.now()
    response.once('finish', () => {
      const ms = performance.now() - startedAt
      const { statusCode: status } = response
      // The route's pattern, never the address: that holds searches and tokens.
      const labels = { method: request.method, route: response.locals.route ?? 'other', status }
      requests.observe(labels, ms / 1000)
      const usualLevel = request.method === 'GET' ? 'debug' : 'info'
      const level = status >= 500 ? 'warn' : usualLevel
      log[level]({ ...labels, ms: Math.round(ms) }, 'Request')
    })
    next()
  })

  const token = settings.METRICS_TOKEN
  if (!token) return router
  collectDefaultMetrics({ register: registry })
  const readOwn = readerOf(registry)
  const work = new Registry()
  const measureWork = workGauges(services, work)
  const digest = (text = ''): Buffer => Buffer.from(hashToken(text))
  return router.get('/metrics', async (request, response, next) => {
    if (!timingSafeEqual(digest(request.get('Authorization')), digest(`Bearer ${token}`))) {
      response.sendStatus(401)
      return
    }
    await measureWork().catch((err: unknown) =>
      log.warn({ err }, 'Background work was not measured.'),
    )
    await Promise.all([readOwn(), work.metrics()]).then(
      (parts) => response.type(registry.contentType).send(parts.join('\n')),
      next,
    )
  })
}
