import { isDeepStrictEqual } from 'node:util'
import type { CollectionInfo, Db } from 'mongodb'
import { hasCode } from '#app/platform/operator-error.ts'
import { COLLECTIONS, type CollectionSpec } from './collections.ts'

const NAMESPACE_EXISTS = 48

/**
 * Gives each collection its validator, pre-images and indexes. Every step only adds and can be
 * repeated, so instances that start together need no lock.
 *
 * Prisma's `dbUpdate` is no use here: it wants to drop whatever the contract does not name, which
 * includes the event log and any index that an operator has added.
 */
export async function applySchema(db: Db): Promise<void> {
  const existing = await db.listCollections({}, { nameOnly: false }).toArray()
  await Promise.all(
    COLLECTIONS.map(async (spec) => {
      await applyOptions(
        db,
        spec,
        existing.find(({ name }) => name === spec.name),
      )
      if (spec.indexes.length > 0) await db.collection(spec.name).createIndexes(spec.indexes)
    }),
  )
}

async function applyOptions(
  db: Db,
  { name, options }: CollectionSpec,
  found?: CollectionInfo,
): Promise<void> {
  if (!found) {
    try {
      return void (await db.createCollection(name, options))
    } catch (error) {
      if (!hasCode(error, NAMESPACE_EXISTS)) throw error
    }
  }
  const isCurrent = Object.entries(options).every(([option, value]) =>
    isDeepStrictEqual(found?.options?.[option], value),
  )
  if (!isCurrent) await db.command({ collMod: name, ...options })
}
