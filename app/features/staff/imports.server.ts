import { gunzipSync, gzipSync } from 'node:zlib'
import type { Database, Row } from '#app/platform/database/db.server.ts'
import { withLock } from '#app/platform/database/locks.server.ts'
import { Refusal } from '#app/platform/http/refusal.ts'
import { found, requireId } from '#app/platform/http/responses.server.ts'
import { t } from '#app/platform/language/t.ts'
import type { Choices, Findings, Reading, StaffList } from './staff.ts'

/** An uploaded file as it was last read. With faults, it has no rows. */
export type Staged = Findings & { choices: Choices; reading: Reading; faults: string[] }

const MAX_FAULTS_KEPT = 1000

/** Keeps a file for a day, so that any instance can show it, read it again and run it. Gives its ID. */
export async function stageImport(
  db: Database,
  adminId: string,
  bytes: Uint8Array,
  list: StaffList,
): Promise<string> {
  const { _id } = await db.importFiles.create(pack(list, {}))
  await db.importSources.create({ _id, bytes })
  await db.imports.create({
    _id,
    adminId,
    state: 'PREVIEW',
    percent: 0,
    summary: null,
    deactivatesLeavers: false,
  })
  return _id
}

export function firstFaults(faults: string[]): string[] {
  const more = faults.length - MAX_FAULTS_KEPT
  return more > 0
    ? [
        ...faults.slice(0, MAX_FAULTS_KEPT),
        t('…and {count, plural, one {# more row} other {# more rows}}.', { count: more }),
      ]
    : faults
}

function pack(
  { rows = [], faults = [], ...rest }: StaffList,
  choices: Choices,
): Pick<Row<'ImportFile'>, 'rows' | 'notes'> {
  const zip = (value: unknown): Buffer => gzipSync(JSON.stringify(value), { level: 1 })
  return { rows: zip(rows), notes: zip({ ...rest, choices, faults: firstFaults(faults) }) }
}

export async function getStaged(db: Database, id: string): Promise<Staged> {
  const file = await db.importFiles.where({ _id: id }).first()
  const unzip = <T>(bytes?: Uint8Array | null): T | undefined =>
    bytes ? JSON.parse(gunzipSync(bytes).toString()) : undefined
  const nothing = { choices: {}, reading: {}, faults: [], leftOut: [], warnings: [] }
  return { ...nothing, ...unzip<Staged>(file?.notes), rows: unzip(file?.rows) ?? [] }
}

export async function requireImport(
  db: Database,
  adminId: string,
  id?: string,
): Promise<Row<'Import'>> {
  return found(await db.imports.where({ _id: requireId(id), adminId }).first())
}

/** Does nothing to an import that has been confirmed, and holds one off meanwhile. */
function whilePreviewed(db: Database, id: string, work: () => Promise<unknown>): Promise<void> {
  return withLock(db, `import:${id}`, async () => {
    if (await db.imports.where({ _id: id, state: 'PREVIEW' }).select('_id').first()) await work()
  })
}

export function readAgain(
  db: Database,
  id: string,
  choices: Choices,
  read: (bytes: Uint8Array, choices: Choices) => Promise<StaffList>,
): Promise<void> {
  return whilePreviewed(db, id, async () => {
    const { bytes } = found(await db.importSources.where({ _id: id }).first())
    await db.importFiles.where({ _id: id }).update(pack(await read(bytes, choices), choices))
  })
}

export function confirmImport(
  db: Database,
  id: string,
  deactivatesLeavers: boolean,
): Promise<void> {
  return whilePreviewed(db, id, async () => {
    if ((await getStaged(db, id)).faults.length > 0)
      throw new Refusal('form', t('Nothing was imported. The file has faults.'))
    await db.imports.where({ _id: id }).update({ state: 'RUNNING', deactivatesLeavers })
  })
}

export function cancelImport(db: Database, id: string): Promise<void> {
  return whilePreviewed(db, id, async () => {
    await db.imports.where({ _id: id }).delete()
    await discardFile(db, id)
  })
}

export async function discardFile(db: Database, id: string): Promise<void> {
  await db.importSources.where({ _id: id }).deleteAndCount()
  await db.importFiles.where({ _id: id }).deleteAndCount()
}
