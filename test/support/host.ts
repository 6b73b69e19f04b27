// The process behind `HostedApp`. It starts and stops the production server as it is asked to.
import { parseSettings } from '#app/platform/settings/settings.server.ts'
import { builtFrontend } from '#server/http/built-frontend.ts'
import { openServer } from '#server/open-server.ts'

const BUILD = new URL('../../build/', import.meta.url)
const servers = new Map()

async function stop(id) {
  const server = servers.get(id)
  servers.delete(id)
  await server[Symbol.asyncDispose]()
}

process.on('message', async ({ id, env }) => {
  try {
    if (env) servers.set(id, await openServer(parseSettings(env), () => builtFrontend(BUILD)))
    else await stop(id)
    process.send({})
  } catch (error) {
    process.send({ failure: error.stack })
  }
})

process.on('disconnect', () => process.exit())
