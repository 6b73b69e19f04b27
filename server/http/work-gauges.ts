import { Gauge, type Registry } from 'prom-client'
import { getConsumers } from '#app/features/status/consumers.server.ts'
import type { Services } from '#app/platform/context.server.ts'

/**
 * Gauges of background work, and the function that reads them from the database. Every instance
 * reports the same. While the database is away they are left out, and the other metrics are not.
 */
export function workGauges(services: Services, registry: Registry): () => Promise<void> {
  const perConsumer = (name: string, help: string): Gauge<'consumer'> =>
    new Gauge({ name, help, labelNames: ['consumer'], registers: [registry] })
  const lag = perConsumer('kudos_consumer_lag_seconds', 'How long its oldest event has waited.')
  const setAside = perConsumer('kudos_consumer_set_aside', 'Events given up on, in 30 days.')

  return async () => {
    const consumers = services.db.$isAway() ? [] : await getConsumers(services).catch(() => [])
    for (const gauge of [lag, setAside]) gauge.reset()
    for (const { name: consumer, ...status } of consumers) {
      lag.set({ consumer }, status.lagSeconds)
      setAside.set({ consumer }, status.setAside)
    }
  }
}
