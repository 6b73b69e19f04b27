import { randomBytes } from 'node:crypto'
import { mkdtempSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'

export function scratchFolder(): string {
  return mkdtempSync(join(process.env.TEST_SCRATCH ?? tmpdir(), 'kudos-test-'))
}

export function newDatabaseUrl(): string {
  return String(process.env.TEST_MONGO_URL).replace(
    'DATABASE',
    `test_${randomBytes(6).toString('hex')}`,
  )
}

/** Asks until the answer is truthy, and gives it. */
export async function until<T>(
  ask: () => T | Promise<T>,
  ms = 30_000,
): Promise<NonNullable<Exclude<T, false>>> {
  for (const deadline = Date.now() + ms; Date.now() < deadline; await sleep(20)) {
    const answer = await ask()
    if (answer) return answer as NonNullable<Exclude<T, false>>
  }
  throw new Error(`Gave up waiting for: ${ask}`)
}
