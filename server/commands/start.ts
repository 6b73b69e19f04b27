import cluster from 'node:cluster'
import { loadSettings } from '#app/platform/settings/settings.server.ts'
import { builtFrontend } from '#server/http/built-frontend.ts'
import { type LoadFrontend, openServer } from '#server/open-server.ts'
import { serve } from '#server/serve.ts'
import { openWorker, openWorkers } from '#server/workers/workers.ts'

/** This file runs as part of the bundle in `build/cli`. */
const frontend: LoadFrontend = () => builtFrontend(new URL('../', import.meta.url))

/** A worker is this same command, run again by its parent. */
export function start(): Promise<void> {
  if (cluster.isWorker) return serve(() => openWorker(frontend))
  const settings = loadSettings()
  return serve(() =>
    settings.KUDOS_WORKERS > 1 ? openWorkers(settings) : openServer(settings, frontend),
  )
}
