import type { DefaultModelRow } from '@prisma/orm-mongo/orm'
import type {
  AnyMongoTypeMaps,
  MongoContract,
  MongoContractWithTypeMaps,
} from '@prisma/orm-mongo/family-contract'
import type { ClientSession, Db } from 'mongodb'
import { historyLost } from './entries.ts'
import { invalid } from './errors.ts'
import { EventLog } from './event-log.ts'
import { compileFilter } from './filter.ts'
import { type Health, HealthMonitor } from './health.ts'
import type { StreamLease } from './stream-lease.ts'
import { type Model, readModels, readRecords } from './models.ts'
import { NamedStreams, type StreamInfo } from './named-streams.ts'
import { pause } from './retry.ts'
import { readSnapshot } from './snapshot.ts'
import { type Reading, Subscription } from './subscription.ts'
import { Timeline } from './timeline.ts'
import type {
  AnyRecord,
  PulseEvent,
  PulseLogger,
  PulseModel,
  PulseStreamArgs,
  PulseSubscription,
} from './types.ts'
import { Versions } from './versions.ts'
import { watch } from './watcher.ts'

export type PulseOptions<Models> = {
  db: Db
  /** The emitted `contract.json`. */
  contract: unknown
  /** The models to watch, each with the fields that stay out of its events. */
  models: Models
  /** The prefix of Pulse's own collections. Processes that share one must watch the same models. */
  prefix?: string
  /** How long events are kept: 7 days, unless given. `Infinity` leaves pruning to others. */
  retentionMs?: number
  logger?: PulseLogger
}

/** What does not belong to one model. The `$` keeps these apart from the models' names. */
export type PulseCore = {
  /** Entries of every model in commit order, gaps among them. */
  $timeline: Pick<Timeline, 'position' | 'follow' | 'read' | 'readBack'>
  /** Another name for `$timeline`. */
  $feed: PulseCore['$timeline']
  $log: Pick<EventLog, 'now' | 'get' | 'positionBack' | 'recordIds' | 'redact' | 'prune'>
  $streams: Pick<NamedStreams, 'list' | 'backlogs' | 'acknowledge' | 'delete'> & {
    create(name: string, model: string, filter?: unknown): Promise<StreamInfo>
    /** Reads a stream with its stored filter. Only `acknowledge` moves its cursor. */
    open(name: string): Promise<PulseSubscription<PulseEvent>>
  }
  /** A named stream of several models, in commit order. Its filter must suit each of them. */
  $stream(
    models: readonly string[],
    args: PulseStreamArgs & { name: string },
  ): Promise<PulseSubscription<PulseEvent>>
  /** Subscribes to a model and a filter that are known only at run time. */
  $subscribe(model: string, filter?: unknown): Promise<PulseSubscription<PulseEvent>>
  /** Reads the records with these IDs, if they still exist, in the form that events carry. */
  $records(model: string, ids: string[]): Promise<AnyRecord[]>
  /**
   * Reads the database as of one moment. The timeline after `position` has exactly what came later.
   */
  $snapshot<T>(
    read: (session: ClientSession) => Promise<T>,
  ): Promise<{ result: T; position: string }>
  /** A number that grows with each change to these models, before that change's event is given. */
  $version(models: readonly string[]): number
  $health(): Health
  /** Ends every loop and the change stream. The database client stays open. */
  $close(): Promise<void>
}

type AnyContract = MongoContractWithTypeMaps<MongoContract, AnyMongoTypeMaps>
type NamesIn<C extends AnyContract> = keyof C['domain']['namespaces']['__unbound__']['models'] &
  string
type Watched<C extends AnyContract> = {
  [Name in NamesIn<C>]?: { internal?: readonly (keyof DefaultModelRow<C, Name>)[] }
}
type Hidden<Options> = Options extends { internal: readonly (infer Field)[] } ? Field : never
type Visible<Row, Hide> = {
  [K in keyof Row as K extends Hide ? never : K extends '_id' ? 'id' : K]: Row[K]
}

export type Pulse<C extends AnyContract, Models> = PulseCore & {
  [Name in keyof Models & NamesIn<C> as Uncapitalize<Name>]: PulseModel<
    Visible<DefaultModelRow<C, Name>, Hidden<Models[Name]>>
  >
}

const PRUNE_EVERY_MS = 10 * 60_000

/** Call it twice, `createPulse<Contract>()(options)`: the second call infers the models. */
export function createPulse<C extends AnyContract>(): <const Models extends Watched<C>>(
  options: PulseOptions<Models>,
) => Promise<Pulse<C, Models>> {
  return start as never
}

async function start(options: PulseOptions<Parameters<typeof readModels>[1]>): Promise<PulseCore> {
  const { db, prefix = 'pulse', retentionMs = 7 * 86_400_000, logger } = options
  const models = readModels(options.contract, options.models)
  const log = new EventLog(db, prefix)
  const timeline = new Timeline(log, await log.open())
  const streams = new NamedStreams(db, prefix, log)
  const versions = new Versions(models)
  const health = new HealthMonitor()
  const closing = new AbortController()
  const closed = closing.signal

  const keepPruned = async (): Promise<void> => {
    while (!closed.aborted && Number.isFinite(retentionMs)) {
      await log
        .prune(new Date(Date.now() - retentionMs))
        .catch((err: unknown) => logger?.warn({ err }, 'Old events could not be pruned.'))
      await pause(Math.min(retentionMs, PRUNE_EVERY_MS), closed)
    }
  }
  const running = [
    watch({ db, log, models, timeline, versions, health, logger }, closed),
    keepPruned(),
  ]

  const modelNamed = (name: string): Model => {
    const model = models.find((each) => each.name === name)
    if (!model) throw invalid('model', `${name} is not watched`)
    return model
  }

  type Extras = Pick<Reading, 'acknowledges' | 'onHistoryLost'>

  const fromNow = async (model: Model, filter: unknown, extras?: Extras): Promise<Subscription> => {
    const matches = compileFilter(model, filter)
    const after = await log.now()
    return new Subscription({ timeline, closed, modelName: model.name, matches, after, ...extras })
  }

  const fromCursor = async (
    lease: StreamLease,
    filter: unknown,
    extras?: Extras,
  ): Promise<Subscription> => {
    const { modelName, position: after } = lease.stream
    try {
      const matchers = [modelName].flat().map((name) => compileFilter(modelNamed(name), filter))
      const matches = (event: PulseEvent): boolean => matchers.some((matcher) => matcher(event))
      const gap = await log.gapAhead(after, modelName)
      if (gap?.isNext && !extras?.onHistoryLost) throw historyLost(gap)
      return new Subscription({ timeline, closed, modelName, matches, after, lease, ...extras })
    } catch (error) {
      await lease.release()
      throw error
    }
  }

  const apiOf = (model: Model): object => ({
    subscribe: ({ onHistoryLost, ...filter }: PulseStreamArgs = {}) =>
      fromNow(model, filter, { onHistoryLost }),
    stream: async ({ name, onHistoryLost, ...filter }: PulseStreamArgs = {}) => {
      if (name === undefined) return fromNow(model, filter, { onHistoryLost })
      compileFilter(model, filter)
      const lease = await streams.hold(name, { model, filter })
      return fromCursor(lease, filter, { onHistoryLost, acknowledges: true })
    },
  })

  return {
    ...Object.fromEntries(
      models.map((model) => [
        model.name.replace(/^./, (first) => first.toLowerCase()),
        apiOf(model),
      ]),
    ),
    $timeline: timeline,
    $feed: timeline,
    $log: log,
    $streams: {
      list: () => streams.list(),
      backlogs: (prefix) => streams.backlogs(prefix),
      create: async (name, model, filter) => streams.create(name, modelNamed(model), filter),
      acknowledge: (name, id) => streams.acknowledge(name, id),
      delete: (name) => streams.delete(name),
      open: async (name) => {
        const lease = await streams.hold(name)
        return fromCursor(lease, JSON.parse(lease.stream.filter))
      },
    },
    $stream: async (names, { name, onHistoryLost, ...filter }) => {
      await streams.defineForModels(name, names.map(modelNamed))
      return fromCursor(await streams.hold(name), filter, { onHistoryLost, acknowledges: true })
    },
    $subscribe: async (model, filter) => fromNow(modelNamed(model), filter),
    $records: async (model, ids) => readRecords(db, modelNamed(model), ids),
    $snapshot: (read) => readSnapshot(db, read),
    $version: (names) => versions.of(names.map((name) => modelNamed(name).name)),
    $health: () => health.report(),
    $close: async () => {
      closing.abort()
      await Promise.all([...running, streams.releaseAll()])
    },
  }
}
