import { type Db, type Document, ObjectId } from 'mongodb'
import type { AnyRecord } from './types.ts'

export type FieldKind = 'string' | 'number' | 'boolean' | 'date' | 'other'
export type Field = { kind: FieldKind; isList: boolean; isOptional: boolean; values?: unknown[] }
export type Model = { name: string; collection: string; fields: Map<string, Field> }
export type ModelOptions = { internal?: readonly string[] }

type ContractField = {
  many?: unknown
  nullable: boolean
  type: { codecId?: string }
  valueSet?: { entityName: string }
}
type Namespace = {
  models: Record<string, { fields: Record<string, ContractField>; storage: { collection: string } }>
  enum?: Record<string, { members: { value: unknown }[] }>
}

const KINDS: Record<string, FieldKind> = {
  objectId: 'string',
  string: 'string',
  int32: 'number',
  double: 'number',
  bool: 'boolean',
  date: 'date',
}

/** Reads the watched models out of an emitted Prisma contract. */
export function readModels(contract: unknown, watched: Record<string, ModelOptions>): Model[] {
  const { domain } = contract as { domain: { namespaces: { __unbound__: Namespace } } }
  const { models, enum: enums = {} } = domain.namespaces.__unbound__

  return Object.entries(watched).map(([name, { internal = [] }]) => {
    const model = models[name]
    if (!model) throw new Error(`The contract has no model ${name}.`)
    const fields = Object.entries(model.fields)
      .filter(([field]) => !internal.includes(field))
      .map(([field, { many, nullable, type, valueSet }]): [string, Field] => [
        field === '_id' ? 'id' : field,
        {
          kind: KINDS[/^mongo\/(\w+)@/.exec(type.codecId ?? '')?.[1] ?? ''] ?? 'other',
          isList: Boolean(many),
          isOptional: nullable,
          values: valueSet && enums[valueSet.entityName]?.members.map(({ value }) => value),
        },
      ])
    return { name, collection: model.storage.collection, fields: new Map(fields) }
  })
}

/** Takes the model's public fields and no others, whatever else a writer has stored. */
export function toRecord(model: Model, document: Document): AnyRecord {
  const entries = [...model.fields.keys()].map((field) => [
    field,
    plain(field === 'id' ? (document._id ?? document.id) : document[field]),
  ])
  return Object.fromEntries(entries) as AnyRecord
}

export async function readRecords(db: Db, model: Model, ids: string[]): Promise<AnyRecord[]> {
  const keys = ids.map((id) => (/^[0-9a-f]{24}$/.test(id) ? new ObjectId(id) : id))
  const projection = Object.fromEntries([...model.fields.keys()].map((field) => [field, 1]))
  const found = db
    .collection<{ _id: ObjectId | string }>(model.collection)
    .find({ _id: { $in: keys } }, { projection })
  return (await found.toArray()).map((document) => toRecord(model, document))
}

export function plain(value: unknown): unknown {
  if (value instanceof ObjectId) return value.toHexString()
  if (Array.isArray(value)) return value.map(plain)
  if (!isPlainObject(value)) return value ?? null
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, plain(inner)]))
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false
  return [Object.prototype, null].includes(Object.getPrototypeOf(value))
}
