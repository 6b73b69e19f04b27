import { setTimeout as sleep } from 'node:timers/promises'
import { type Database, isDuplicate } from './db.server.ts'
import { is } from './filters.server.ts'

const HELD_MS = 10_000
const until = (): { expiresAt: Date } => ({ expiresAt: new Date(Date.now() + HELD_MS) })

/** Runs `work` while no other process holds this name. A dead holder's lock runs out. */
export async function withLock<T>(db: Database, name: string, work: () => Promise<T>): Promise<T> {
  for (; ; await sleep(50)) {
    const id = await take(db, name)
    if (id) return holding(db, id, work)
  }
}

/** For work that whoever holds the name is doing already. */
export async function unlessLocked(
  db: Database,
  name: string,
  work: () => Promise<void>,
): Promise<void> {
  const id = await take(db, name)
  if (id) await holding(db, id, work)
}

async function holding<T>(db: Database, id: string, work: () => Promise<T>): Promise<T> {
  const lock = db.locks.where({ _id: id })
  const renewal = setInterval(() => lock.update(until()).catch(() => {}), HELD_MS / 5)
  try {
    return await work()
  } finally {
    clearInterval(renewal)
    await lock.delete().catch(() => {})
  }
}

async function take(db: Database, name: string): Promise<string | undefined> {
  try {
    return (await db.locks.create({ name, ...until() }))._id
  } catch (error) {
    if (!isDuplicate(error)) throw error
    const expired = db.locks.where({ name }).where(is('expiresAt', '$lt', new Date()))
    return (await expired.delete()) ? take(db, name) : undefined
  }
}
