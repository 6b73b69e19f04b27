import { fileURLToPath } from 'node:url'
import express from 'express'
import { loadSettings } from '#app/platform/settings/settings.server.ts'
import { serve } from '#server/serve.ts'

/** This file runs as part of the bundle in `build/cli`. */
const BUILD = new URL('../', import.meta.url)

export function start(): Promise<void> {
  const client = (path: string): string => fileURLToPath(new URL(`client/${path}`, BUILD))
  return serve(loadSettings(), async () => ({
    build: await import(new URL('server/index.js', BUILD).href),
    assets: express
      .Router()
      .use('/assets', express.static(client('assets'), { immutable: true, maxAge: '1y' }))
      .get(/^\/[\w-]+\.(svg|txt)$/, express.static(client(''), { maxAge: '1h' })),
  }))
}
