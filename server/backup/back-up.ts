import { existsSync } from 'node:fs'
import { readdir, rename, rm, stat } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { BSON, type ClientSession } from 'mongodb'
import type { Database } from '#app/platform/database/db.server.ts'
import { STREAMS_COLLECTION } from '#app/platform/database/events.server.ts'
import { hasCode, OperatorError } from '#app/platform/operator-error.ts'
import { COLLECTIONS } from '#server/database/collections.ts'
import { formatOf } from '#server/database/migrate.ts'
import { isRunning } from '#server/mongod/processes.ts'
import { LEFT_OUT, type Manifest, verify } from './contents.ts'
import { explained, type Frame, isBackup, KIND, write } from './file.ts'

type Options = { signal: AbortSignal; onProgress?: (done: number, total: number) => void }

const SNAPSHOT_TOO_OLD = [239, 246]

/**
 * Everything is read at one snapshot, so the app can go on taking writes. The file appears only
 * once it is whole and has been read back. Gives the number of records.
 */
export async function backUp(db: Database, file: string, options: Options): Promise<number> {
  const draft = `${file}.${process.pid}.partial`
  try {
    await requireReplaceable(db, file)
    await removeStaleDrafts(dirname(file))
    await db.$mongo.client.withSession({ snapshot: true }, (session) =>
      write(draft, framesOf(db, session, options), options.signal),
    )
    const { records } = await verify(draft)
    options.signal.throwIfAborted()
    await rename(draft, file)
    return records
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {})
    if (!hasCode(error, ...SNAPSHOT_TOO_OLD)) throw explained(error, `${file} cannot be written`)
    throw new OperatorError(
      'MongoDB could not keep its snapshot for the whole backup. Try again; if it takes over five minutes, raise minSnapshotHistoryWindowInSeconds.',
    )
  }
}

/** A database with nobody in it is most likely the wrong one, and must push no backup aside. */
export async function hasPeople(db: Database): Promise<boolean> {
  return Boolean(await db.users.select('_id').first())
}

async function requireReplaceable(db: Database, file: string): Promise<void> {
  if (!existsSync(file) || (await stat(file)).size === 0) return
  if (!(await isBackup(file)))
    throw new OperatorError(`${file} exists and is not a backup. Choose another name.`)
  if (await hasPeople(db)) return
  throw new OperatorError(
    `This database has no people, so it does not replace ${file}. Check KUDOS_DATA_DIR or DATABASE_URL, and the folder that you are in.`,
  )
}

/** What a backup that was killed outright has left. */
async function removeStaleDrafts(folder: string): Promise<void> {
  for (const name of await readdir(folder)) {
    const pid = /\.(\d+)\.partial$/.exec(name)?.[1]
    const draft = join(folder, name)
    // In a container, the process that was killed had this one's ID.
    if (!pid || (Number(pid) !== process.pid && isRunning(Number(pid)))) continue
    const isOurs = await Promise.all([stat(draft), isBackup(draft)]).then(
      ([{ size }, startsSo]) => startsSo || size === 0,
      () => false,
    )
    if (isOurs) await rm(draft, { force: true }).catch(() => {})
  }
}

async function* framesOf(
  db: Database,
  session: ClientSession,
  { onProgress }: Options,
): AsyncGenerator<Frame[]> {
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
  yield [{ kind: KIND.manifest, bson: BSON.serialize(manifest) }]
  for (const name of names) {
    yield [{ kind: KIND.collection, bson: BSON.serialize({ name }) }]
    const cursor = db.$mongo
      .collection(name)
      .find<Uint8Array>({}, { session, raw: true, batchSize: 1000 })
    while (await cursor.hasNext()) {
      const records = cursor.readBufferedDocuments()
      done += records.length
      onProgress?.(done, manifest.records)
      yield records.map((bson) => ({ kind: KIND.record, bson }))
    }
  }
}
