import { once } from 'node:events'
import { createServer, type RequestListener, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { issueSetupLink } from '#app/features/accounts/admission.server.ts'
import { hasCode, messageOf, OperatorError } from '#app/platform/operator-error.ts'
import { addressOf, type Settings } from '#app/platform/settings/settings.server.ts'
import { createApp, type Frontend } from './http/app.ts'
import { EventStreams } from './http/event-streams.ts'
import { startServices } from './services.ts'

const FINISH_WITHIN_MS = 5000
const STOP_WITHIN_MS = 20_000

/** Runs the app until the process is told to stop. */
export async function serve(
  settings: Settings,
  loadFrontend: (server: Server) => Promise<Frontend>,
): Promise<void> {
  const stopped = stopSignal()
  // The port is taken first, so that a clash shows at once. Early requests wait for the rest.
  const ready = Promise.withResolvers<RequestListener>()
  const server = createServer({ keepAliveTimeout: 65_000 }, (request, response) => {
    void ready.promise.then((app) => app(request, response))
  })
  const address = await listen(server, settings)

  try {
    await using services = await startServices(settings, settings.APP_URL ?? address)
    const streams = new EventStreams()
    ready.resolve(createApp(services, streams, await loadFrontend(server)))

    const setupLink = await issueSetupLink(services)
    if (setupLink) console.log(`Make the first account, an admin, within a day: ${setupLink}`)
    console.log(
      `Kudos is running at ${address}${settings.APP_URL ? `, as ${settings.APP_URL}` : ''}`,
    )

    await stopped
    const closed = once(server.close(), 'close')
    streams.closeAll()
    const idle = setInterval(() => server.closeIdleConnections(), 50)
    await Promise.race([closed, once(AbortSignal.timeout(FINISH_WITHIN_MS), 'abort')])
    clearInterval(idle)
  } finally {
    server.close().closeAllConnections()
  }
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

async function listen(server: Server, settings: Settings): Promise<string> {
  const { HOST, PORT } = settings
  try {
    // After a restart, every open page reconnects within a few seconds.
    await once(server.listen({ host: HOST, port: PORT, backlog: 8192 }), 'listening')
  } catch (error) {
    throw new OperatorError(
      hasCode(error, 'EADDRINUSE')
        ? `Port ${PORT} is already in use. Stop what is using it, or set PORT to another.`
        : `Kudos cannot listen on ${HOST}, port ${PORT}. Check HOST and PORT. (${messageOf(error)})`,
    )
  }
  return addressOf({ ...settings, PORT: (server.address() as AddressInfo).port })
}
