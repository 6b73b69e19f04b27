import type { ServerBuild } from '@remix-run/node'
import { createServer } from 'vite'
import { loadSettings } from '#app/platform/settings.server.ts'
import { serve } from './serve.ts'

process.env.NODE_ENV = 'development'

await serve(loadSettings(), async (server) => {
  const vite = await createServer({ server: { middlewareMode: true, hmr: { server } } })
  return {
    build: () => vite.ssrLoadModule('virtual:remix/server-build') as Promise<ServerBuild>,
    assets: vite.middlewares,
  }
})
