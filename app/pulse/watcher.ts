import type { ChangeStream, ChangeStreamDocument, MongoServerError } from 'mongodb'
import { type Entry, type Gap, isGap } from './entries.ts'
import type { HealthMonitor } from './health.ts'
import { endOf, positionBefore, resumeTime } from './ids.ts'
import { pause } from './retry.ts'
import type { Timeline } from './timeline.ts'
import { idOf, type Source, translate } from './translate.ts'
import type { PulseLogger } from './types.ts'

const HISTORY_LOST = 286
const CHECKPOINT_EVERY_MS = 2000
const WRITES = ['insert', 'update', 'replace', 'delete']

export type Watch = Source & { timeline: Timeline; health: HealthMonitor; logger?: PulseLogger }

/** The process's one change stream: logs each change, then hands it to the timeline. */
export async function watch(context: Watch, signal: AbortSignal): Promise<void> {
  const { log, timeline, health, logger } = context
  let isHistoryLost = false
  while (!signal.aborted) {
    try {
      if (isHistoryLost) await skipLostHistory(context)
      isHistoryLost = false
      await drain(context, signal)
    } catch (error) {
      if (signal.aborted) break
      isHistoryLost ||= (error as MongoServerError).code === HISTORY_LOST
      const failures = health.failed()
      if (failures === 1) logger?.warn({ err: error }, 'The change stream broke. Reopening it.')
      await pause(Math.min(50 * 2 ** failures, 500), signal)
    }
  }
  if (health.isConnected) await log.saveCheckpoint(timeline.position).catch(() => {})
}

async function drain(context: Watch, signal: AbortSignal): Promise<void> {
  const { log, timeline, health } = context
  const stream = open(context)
  try {
    for (let savedAt = Date.now(); !signal.aborted;) {
      const changes = await unlessAborted(nextBatch(stream), signal)
      const entries: Entry[] = []
      let position = timeline.position
      for (const change of changes) {
        if (change.operationType === 'invalidate') {
          position = endOf(change.clusterTime ?? resumeTime(position))
        } else if (idOf(change) > position) {
          position = idOf(change)
          const entry = await translate(context, change, entries)
          if (entry) entries.push(entry)
        }
      }
      // Moving on while idle keeps the position inside the oplog.
      if (changes.length === 0 && stream.resumeToken) position = positionBefore(stream.resumeToken)

      await publish(context, entries, position)
      health.answered()
      if (changes.at(-1)?.operationType === 'invalidate') return void (await log.open())
      if (Date.now() - savedAt > CHECKPOINT_EVERY_MS) {
        savedAt = Date.now()
        // A checkpoint that is lost only means more to read again.
        log.saveCheckpoint(timeline.position).catch(() => {})
      }
    }
  } finally {
    stream.close().catch(() => {})
  }
}

function open({ db, models, timeline }: Watch): ChangeStream {
  const watched = { $in: models.map(({ collection }) => collection) }
  const match = {
    $or: [
      { 'ns.coll': watched, operationType: { $in: [...WRITES, 'drop', 'rename'] } },
      { 'to.coll': watched, operationType: 'rename' },
      { operationType: { $in: ['dropDatabase', 'invalidate'] } },
    ],
  }
  return db.watch([{ $match: match }], {
    startAtOperationTime: resumeTime(timeline.position),
    fullDocument: 'whenAvailable',
    fullDocumentBeforeChange: 'whenAvailable',
    batchSize: 1000,
    maxAwaitTimeMS: 1000,
  })
}

/** Whatever one round trip brings. */
async function nextBatch(stream: ChangeStream): Promise<ChangeStreamDocument[]> {
  const changes: ChangeStreamDocument[] = []
  do {
    const change = await stream.tryNext()
    if (change) changes.push(change)
  } while (stream.bufferedCount() > 0)
  return changes
}

/** Closing a change stream does not end a read that waits, which would hold a stop up for 1 s. */
function unlessAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  const { promise, resolve, reject } = Promise.withResolvers<T>()
  const stop = (): void => reject(signal.reason)
  signal.addEventListener('abort', stop)
  work.then(resolve, reject)
  return promise.finally(() => signal.removeEventListener('abort', stop))
}

async function publish(context: Watch, entries: Entry[], position: string): Promise<void> {
  if (entries.length > 0) await context.log.append(entries)
  for (const gap of entries.filter(isGap)) {
    context.health.lostHistory()
    context.logger?.warn({ position: gap.id }, `Events were lost: ${gap.reason}.`)
  }
  context.timeline.advance(entries, position)
}

async function skipLostHistory(context: Watch): Promise<void> {
  const { log, timeline } = context
  const checkpoint = await log.checkpoint()
  if (checkpoint > timeline.position) return timeline.jumpTo(checkpoint)

  const reason = 'the oplog rolled over before its changes were read'
  const gap: Gap = { id: await log.now(), action: 'gap', reason }
  await publish(context, [gap], gap.id)
  await log.saveCheckpoint(gap.id)
}
