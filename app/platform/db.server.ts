import type { DefaultModelRow } from '@prisma/orm-mongo/orm'
import mongo, { type MongoClient as Prisma } from '@prisma/orm-mongo/runtime'
import {
  type Db,
  MongoClient,
  MongoNetworkError,
  MongoServerSelectionError,
  MongoWriteConcernError,
} from 'mongodb'
import type { Contract } from '#prisma/generated/contract.d.ts'
import contractJson from '#prisma/generated/contract.json' with { type: 'json' }
import { hasCode } from './operator-error.ts'

export type ModelName = keyof Contract['domain']['namespaces']['__unbound__']['models']
export type Row<Model extends ModelName> = DefaultModelRow<Contract, Model>

/** Prisma's collections, and the driver beneath them for what Prisma cannot do. */
export type Database = Prisma<Contract>['orm'] & { $mongo: Db }

export function createDatabase(url: string): Database {
  const client = new MongoClient(url, {
    appName: 'kudos',
    // With the defaults, a page would hang and the change stream would stall for 30 s.
    serverSelectionTimeoutMS: 2000,
    connectTimeoutMS: 3000,
    heartbeatFrequencyMS: 1000,
    // Change events wait for the majority, and arrive 30 times later after a weaker write.
    writeConcern: { w: 'majority' },
    readPreference: 'primary',
  })
  const dbName = /^[^/]+\/\/[^/]+\/[^?]/.test(url) ? client.options.dbName : 'kudos'
  const { orm } = mongo<Contract>({ contractJson, mongoClient: client, dbName })
  return { ...orm, $mongo: client.db(dbName) }
}

/** Whether a unique index refused the write; with `field`, an index on that field. */
export function isDuplicate(error: unknown, field?: string): boolean {
  if (!hasCode(error, 11000)) return false
  return !field || field in ((error as { keyPattern?: object }).keyPattern ?? {})
}

/** The codes with which a member says that it is shutting down or is no longer primary. */
const STEPPING_DOWN = [91, 189, 10107, 11600, 11602, 13435, 13436]

export function isDatabaseAway(error: unknown): boolean {
  return (
    error instanceof MongoNetworkError ||
    error instanceof MongoServerSelectionError ||
    error instanceof MongoWriteConcernError ||
    hasCode(error, ...STEPPING_DOWN) ||
    (error instanceof Error && error.cause !== undefined && isDatabaseAway(error.cause))
  )
}
