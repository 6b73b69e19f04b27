import { availableParallelism } from 'node:os'
import { extname } from 'node:path'
import { Tinypool } from 'tinypool'
import type { Hasher } from '#app/platform/context.server.ts'

/** bcryptjs takes a tenth of a second of pure JavaScript, so it runs off the thread that sends events. */
export function createHasher(): Hasher & AsyncDisposable {
  const pool = new Tinypool({
    filename: new URL(`./password-worker${extname(import.meta.url)}`, import.meta.url).href,
    minThreads: 0,
    maxThreads: Math.min(4, Math.max(1, availableParallelism() - 1)),
    idleTimeout: 60_000,
  })
  return {
    hash: (password) => pool.run(password, { name: 'hash' }),
    verify: (password, hash) => pool.run({ password, hash }, { name: 'verify' }),
    [Symbol.asyncDispose]: () => pool.destroy(),
  }
}
