import { isDeepStrictEqual } from 'node:util'
import type {
  ChangeStreamDocument,
  ChangeStreamUpdateDocument,
  Db,
  Document,
  Timestamp,
} from 'mongodb'
import { type Entry, isGap, recordOf } from './entries.ts'
import type { EventLog } from './event-log.ts'
import { eventId } from './ids.ts'
import { type Model, plain, toRecord } from './models.ts'
import type { AnyRecord } from './types.ts'

export type Source = { db: Db; log: EventLog; models: Model[] }

export function idOf(change: ChangeStreamDocument): string {
  return eventId(change._id, change.clusterTime as Timestamp)
}

/** Turns a change into an entry, or into nothing if it touched internal fields alone. */
export async function translate(
  source: Source,
  change: ChangeStreamDocument,
  unlogged: Entry[],
): Promise<Entry | undefined> {
  const id = idOf(change)
  const collection = 'ns' in change && 'coll' in change.ns ? change.ns.coll : undefined
  const model = source.models.find((each) => each.collection === collection)
  if (!model || !('documentKey' in change)) {
    const isDrop = change.operationType === 'drop'
    const reason = `${collection ?? 'the database'} was dropped or renamed`
    return { id, action: 'gap', reason, ...(isDrop && model && { modelName: model.name }) }
  }

  const head = { id, modelName: model.name }
  if (change.operationType === 'insert') {
    return { ...head, action: 'create', created: toRecord(model, change.fullDocument) }
  }
  const image = change.fullDocumentBeforeChange
  const before = image ? toRecord(model, image) : null
  if (change.operationType === 'delete') {
    const deleted = before ?? { id: String(plain(change.documentKey._id)) }
    return { ...head, action: 'delete', deleted }
  }

  if (change.operationType === 'update' && !before && !touchesPublicField(model, change)) return
  const after = change.fullDocument
    ? toRecord(model, change.fullDocument)
    : await rebuild(source, model, change as ChangeStreamUpdateDocument, unlogged)
  if (!after) return { ...head, action: 'gap', reason: 'an update left no image of its record' }
  return isDeepStrictEqual(before, after) ? undefined : { ...head, action: 'update', before, after }
}

function touchesPublicField(model: Model, change: ChangeStreamUpdateDocument): boolean {
  return editsOf(change).some(([path]) => model.fields.has(path.split('.')[0] ?? ''))
}

/** Each edit as a path and its new value. A shortened list is an edit of its `length`. */
function editsOf({ updateDescription }: ChangeStreamUpdateDocument): [string, unknown][] {
  const { truncatedArrays = [], removedFields = [], updatedFields = {} } = updateDescription
  return [
    ...truncatedArrays.map(({ field, newSize }): [string, unknown] => [`${field}.length`, newSize]),
    ...removedFields.map((path): [string, unknown] => [path, undefined]),
    ...Object.entries(updatedFields),
  ]
}

/**
 * With no post-image, applies the update to the record as the log last saw it. For a record that
 * the log has not seen, the current one has to do, and may show later writes to other fields.
 */
async function rebuild(
  { db, log }: Source,
  model: Model,
  change: ChangeStreamUpdateDocument,
  unlogged: Entry[],
): Promise<AnyRecord | undefined> {
  const recordId = String(plain(change.documentKey._id))
  const base =
    unlogged
      .flatMap((entry) => (!isGap(entry) && entry.modelName === model.name ? recordOf(entry) : []))
      .findLast(({ id }) => id === recordId) ??
    (await log.lastState(model.name, recordId, idOf(change))) ??
    (await db.collection(model.collection).findOne(change.documentKey))
  if (!base) return undefined

  const record: Document = toRecord(model, base)
  for (const [path, value] of editsOf(change)) {
    const keys = path.split('.')
    const last = keys.pop() ?? ''
    const parent = keys.reduce((at, key) => (Object.hasOwn(at, key) && at[key]) || {}, record)
    if (value === undefined) Reflect.deleteProperty(parent, last)
    else parent[last] = value
  }
  return toRecord(model, record)
}
