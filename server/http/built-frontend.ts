import { fileURLToPath } from 'node:url'
import express from 'express'
import type { Frontend } from './app.ts'
import { assetsIn } from './assets.ts'

/** The pages and their files, as the build left them in a folder. */
export async function builtFrontend(folder: URL): Promise<Frontend> {
  const client = (path: string): string => fileURLToPath(new URL(`client/${path}`, folder))
  return {
    build: await import(new URL('server/index.js', folder).href),
    assets: express
      .Router()
      .use('/assets', assetsIn(client('assets')))
      .get(/^\/[\w-]+\.(svg|png|txt|webmanifest)$/, express.static(client(''), { maxAge: '1h' })),
  }
}
