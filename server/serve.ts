import type { Settings } from '#app/platform/settings/settings.server.ts'
import { type LoadFrontend, openServer } from './open-server.ts'

const STOP_WITHIN_MS = 20_000

/** Runs the app until the process is told to stop. */
export async function serve(settings: Settings, loadFrontend: LoadFrontend): Promise<void> {
  const stopped = stopSignal()
  const server = await openServer(settings, loadFrontend)
  await stopped
  await server[Symbol.asyncDispose]()
  process.exit()
}

function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
      process.on(signal, () => {
        setTimeout(() => process.exit(1), STOP_WITHIN_MS).unref()
        resolve()
      })
    }
  })
}
