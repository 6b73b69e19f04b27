import type { AddressInfo } from 'node:net'
import { createRequestHandler } from '@remix-run/express'
import express from 'express'

const server = express()
  .use(
    createRequestHandler({
      build: await import(String(process.argv[2])),
      getLoadContext: () => ({ log: console }) as never,
    }),
  )
  .listen(0, '127.0.0.1', () => console.log(String((server.address() as AddressInfo).port)))
