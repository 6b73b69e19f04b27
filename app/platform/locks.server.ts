import { setTimeout as sleep } from 'node:timers/promises'
import { type Database, isDuplicate } from './db.server.ts'
import { is } from './filters.server.ts'

const HELD_MS = 10_000
const until = (): { expiresAt: Date } => ({ expiresAt: new Date(Date.now() + HELD_MS) })

/** Runs `work` while no other process holds this name. A dead holder's lock runs out. */
export async function withLock<T>(db: Database, name: string, work: () => Promise<T>): Promise<T> {
  const lock = db.locks.where({ _id: await take(db, name) })
  const renewal = setInterval(() => lock.update(until()).catch(() => {}), HELD_MS / 5)
  try {
    return await work()
  } finally {
    clearInterval(renewal)
    await lock.delete().catch(() => {})
  }
}

async function take(db: Database, name: string): Promise<string> {
  for (;;) {
    try {
      return (await db.locks.create({ name, ...until() }))._id
    } catch (error) {
      if (!isDuplicate(error)) throw error
      await db.locks
        .where({ name })
        .where(is('expiresAt', '$lt', new Date()))
        .delete()
      await sleep(50)
    }
  }
}
