import { type Context, oncePerRequest } from '#app/platform/context.server.ts'
import type { Database } from '#app/platform/database/db.server.ts'
import { readTogether } from '#app/platform/database/together.server.ts'

const kept = new WeakMap<Database, { version: string; reads: Map<string, Promise<unknown>> }>()

/**
 * For what is the same for every viewer. It is read once for as long as the database takes no write
 * at all, which each request asks. So it is never stale, and a rush of page loads shares it.
 */
export async function sharedRead<T>(
  context: Context,
  key: string,
  read: () => Promise<T>,
): Promise<T> {
  const { db } = context
  const version = await oncePerRequest(context, 'version', () => versionOf(db))
  let current = kept.get(db)
  if (current?.version !== version) kept.set(db, (current = { version, reads: new Map() }))
  const { reads } = current
  if (!reads.has(key))
    reads.set(
      key,
      read().catch((error: unknown) => (reads.delete(key), Promise.reject(error))),
    )
  return reads.get(key) as Promise<T>
}

/** Writes can commit out of order. One that commits late moves the majority's time, if not the newest. */
const versionOf = readTogether(async (db): Promise<string> => {
  const { lastWrite } = await db.$mongo.command({ hello: 1 })
  return `${lastWrite.opTime.ts} ${lastWrite.majorityOpTime?.ts}`
})
