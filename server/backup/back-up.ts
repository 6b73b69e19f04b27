import { BSON, type ClientSession } from 'mongodb'
import type { Database } from '#app/platform/db.server.ts'
import { STREAMS_COLLECTION } from '#app/platform/events.server.ts'
import { hasCode, OperatorError } from '#app/platform/operator-error.ts'
import { COLLECTIONS } from '#server/database/collections.ts'
import { formatOf } from '#server/database/migrate.ts'
import { type Frame, KIND, write } from './file.ts'

export type Manifest = { format: number; createdAt: Date; records: number }

/** What lasts only hours. Sessions too: a restore must not bring back one that was ended since. */
const LEFT_OUT = [
  'sessions',
  'revocations',
  'rateLimits',
  'locks',
  'imports',
  'importFiles',
  'rescuedDrafts',
  'format',
]
const SNAPSHOT_TOO_OLD = [239, 246]

/** Everything is read at one snapshot, so the app can go on taking writes. Gives the number of records. */
export async function backUp(
  db: Database,
  file: string,
  onProgress: (done: number, total: number) => void,
): Promise<number> {
  const names = [
    ...COLLECTIONS.map(({ name }) => name).filter((name) => !LEFT_OUT.includes(name)),
    STREAMS_COLLECTION,
  ]
  const sizes = await Promise.all(
    names.map((name) => db.$mongo.collection(name).estimatedDocumentCount()),
  )
  const manifest: Manifest = {
    format: await formatOf(db),
    createdAt: new Date(),
    records: sizes.reduce((a, b) => a + b),
  }
  let done = 0

  async function* frames(session: ClientSession): AsyncGenerator<Frame[]> {
    yield [{ kind: KIND.manifest, bson: BSON.serialize(manifest) }]
    for (const name of names) {
      yield [{ kind: KIND.collection, bson: BSON.serialize({ name }) }]
      const cursor = db.$mongo
        .collection(name)
        .find<Uint8Array>({}, { session, raw: true, batchSize: 1000 })
      while (await cursor.hasNext()) {
        const records = cursor.readBufferedDocuments()
        onProgress((done += records.length), manifest.records)
        yield records.map((bson) => ({ kind: KIND.record, bson }))
      }
    }
  }

  try {
    await db.$mongo.client.withSession({ snapshot: true }, (session) =>
      write(file, frames(session)),
    )
    return done
  } catch (error) {
    if (!hasCode(error, ...SNAPSHOT_TOO_OLD)) throw error
    throw new OperatorError(
      'MongoDB could not keep its snapshot for the whole backup. Try again; if it takes over five minutes, raise minSnapshotHistoryWindowInSeconds.',
    )
  }
}
