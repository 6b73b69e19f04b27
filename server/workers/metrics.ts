// Any worker may be asked for /metrics. It asks its parent, which asks them all and adds up.
import cluster from 'node:cluster'
import { on } from 'node:events'
import { AggregatorRegistry, type Registry } from 'prom-client'

const PATIENCE_MS = 8000

/** In the parent. */
export function sumMetricsForWorkers(): void {
  const all = new AggregatorRegistry()
  cluster.on('message', async (worker, { wantsMetrics }) => {
    if (!wantsMetrics) return
    const metrics = await all.clusterMetrics().catch(() => null)
    worker.send({ answers: wantsMetrics, metrics }, () => {})
  })
}

/** Gives the function that reads a registry: in a worker, together with those of the others. */
export function readerOf(registry: Registry): () => Promise<string> {
  if (!cluster.isWorker) return () => registry.metrics()
  AggregatorRegistry.setRegistries(registry)
  // Making one is what has this worker answer its parent.
  new AggregatorRegistry()
  let asked = 0
  return async () => {
    const question = ++asked
    const messages = on(process, 'message', { signal: AbortSignal.timeout(PATIENCE_MS) })
    process.send?.({ wantsMetrics: question })
    for await (const [{ answers, metrics }] of messages) {
      if (answers !== question) continue
      if (metrics !== null) return metrics
      break
    }
    throw new Error('A worker did not give its metrics in time.')
  }
}
