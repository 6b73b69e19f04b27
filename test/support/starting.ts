import { once } from 'node:events'
import { createServer } from 'node:net'
import { expect } from 'vitest'
import { kudos } from './app.ts'

/** Takes a port, and hangs up on whoever calls. */
export const occupy = async (port) => {
  const server = createServer((socket) => socket.destroy()).listen(port, '127.0.0.1')
  await once(server, 'listening')
  return server
}

/** The app does not start, and says why with no stack trace and no password. */
export async function expectRefusal(env, message, cwd) {
  const { code, stderr } = await kudos(['start'], { PORT: '0', ...env }, cwd)
  expect([code, stderr]).toEqual([1, expect.stringMatching(message)])
  expect(stderr).not.toMatch(/^\s+at |hunter2/m)
}
