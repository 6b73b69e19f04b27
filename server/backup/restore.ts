import { BSON, type Db, type Document } from 'mongodb'
import type { Database } from '#app/platform/db.server.ts'
import { STREAMS_COLLECTION } from '#app/platform/events.server.ts'
import { withLock } from '#app/platform/locks.server.ts'
import { OperatorError } from '#app/platform/operator-error.ts'
import { MIGRATIONS } from '#prisma/migrations/index.ts'
import { applyCollection } from '#server/database/apply-schema.ts'
import { COLLECTIONS } from '#server/database/collections.ts'
import { migrate, requireKnownFormat, setFormat } from '#server/database/migrate.ts'
import type { Manifest } from './back-up.ts'
import { KIND, read } from './file.ts'

const BATCH = 1000
/** A first start fills a few other collections by itself. With none of these, a database is empty. */
const TELLING = ['apiKeys', 'kudos', 'users']

const staged = (name: string): string => `restoring.${name}`

/**
 * Loads a verified backup beside the real collections, and renames it into place. So a restore
 * that is cut short leaves the database empty, and no record makes an event: streams see a gap.
 */
export function restore(
  db: Database,
  file: string,
  onProgress: (done: number, total: number) => void,
): Promise<number> {
  return withLock(db, 'restore', async () => {
    const mongo = db.$mongo
    await requireEmpty(mongo)
    const { format, names, done } = await load(mongo, file, onProgress)

    // Data of an older format gets today's indexes and validators after its migrations.
    for (const spec of format === MIGRATIONS.length ? COLLECTIONS : []) {
      if (names.includes(spec.name))
        await applyCollection(mongo, { ...spec, name: staged(spec.name) })
    }
    await requireEmpty(mongo)
    await restoreStreams(mongo)
    await setFormat(db, format)
    for (const name of names.sort((a, b) => TELLING.indexOf(a) - TELLING.indexOf(b))) {
      if (name !== STREAMS_COLLECTION)
        await mongo.renameCollection(staged(name), name, { dropTarget: true })
    }
    await migrate(db)
    return done
  })
}

async function requireEmpty(db: Db): Promise<void> {
  for (const name of TELLING) {
    if (!(await db.collection(name).findOne())) continue
    throw new OperatorError(
      `The database is not empty: it has ${name}. Nothing was restored. Restore into a new KUDOS_DATA_DIR, or an empty database in DATABASE_URL.`,
    )
  }
}

async function load(
  db: Db,
  file: string,
  onProgress: (done: number, total: number) => void,
): Promise<{ format: number; names: string[]; done: number }> {
  let manifest = { format: 0, records: 0 }
  const names: string[] = []
  const batch: Document[] = []
  let done = 0
  const flush = async (): Promise<void> => {
    if (batch.length === 0) return
    onProgress((done += batch.length), manifest.records)
    await db.collection(staged(names.at(-1) ?? '')).insertMany(batch.splice(0))
  }

  for await (const { kind, bson } of read(file)) {
    // Unpromoted, so that each number keeps its BSON type.
    const document = BSON.deserialize(bson, { promoteValues: kind !== KIND.record })
    if (kind === KIND.manifest) {
      manifest = document as Manifest
      requireKnownFormat(manifest.format)
    } else if (kind === KIND.collection) {
      await flush()
      names.push(document.name)
      await db.collection(staged(document.name)).drop()
      await db.createCollection(staged(document.name))
    } else if (batch.push(document) === BATCH) {
      await flush()
    }
  }
  await flush()
  return { format: manifest.format, names, done }
}

/** Each comes back with a position before all history, so that its consumer is told of the loss. */
async function restoreStreams(db: Db): Promise<void> {
  const loaded = db.collection(staged(STREAMS_COLLECTION))
  await loaded
    .aggregate([
      { $set: { position: '0'.repeat(26), leaseUntil: null } },
      { $merge: { into: STREAMS_COLLECTION, whenMatched: 'keepExisting' } },
    ])
    .toArray()
  await loaded.drop()
}
