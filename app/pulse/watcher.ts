import { BATCH, nextBatch, openChanges } from './changes.ts'
import { type Entry, type Gap, isGap } from './entries.ts'
import type { HealthMonitor } from './health.ts'
import { positionBefore } from './ids.ts'
import {
  gapOverLostOplog,
  gapOverNextCommit,
  isOplogLost,
  requireWorkingDatabase,
} from './obstacles.ts'
import { isTransient, pause } from './retry.ts'
import type { Timeline } from './timeline.ts'
import { type Source, translateAll } from './translate.ts'
import type { PulseLogger } from './types.ts'
import type { Versions } from './versions.ts'

const CHECKPOINT_EVERY_MS = 2000
/**
 * A change is skipped after this many failures at its place, while the database works otherwise.
 */
const MAX_TRIES = 3

export type Watch = Source & {
  timeline: Timeline
  versions: Versions
  health: HealthMonitor
  logger?: PulseLogger
}

/** The process's one change stream: logs each change, then hands it to the timeline. */
export async function watch(context: Watch, signal: AbortSignal): Promise<void> {
  const { log, timeline, health, logger } = context
  const recover = recovery(context)
  let failure: unknown
  while (!signal.aborted) {
    try {
      if (failure) await recover(failure)
      await drain(context, signal, failure !== undefined)
      failure = undefined
    } catch (error) {
      if (signal.aborted) break
      failure = isTransient(error) ? undefined : error
      const failures = health.failed()
      if (failures === 1) logger?.warn({ err: error }, 'The change stream broke. Reopening it.')
      await pause(Math.min(50 * 2 ** failures, 500), signal)
    }
  }
  if (health.isConnected) await log.saveCheckpoint(timeline.position).catch(() => {})
}

/**
 * Reads changes into the log. One bad change fails its whole batch, so after a failure `isOneByOne`
 * reads a batch's worth singly. All that comes before the bad change is then logged.
 */
async function drain(context: Watch, signal: AbortSignal, isOneByOne: boolean): Promise<void> {
  const { log, timeline, versions, health } = context
  const stream = openChanges(context, timeline.position, { batchSize: isOneByOne ? 1 : BATCH })
  try {
    for (let savedAt = Date.now(), steps = 0; !signal.aborted;) {
      const changes = await unlessAborted(nextBatch(stream), signal)
      for (const change of changes) versions.count(change)
      const { entries, position } = await translateAll(context, changes, timeline.position)
      if (position > timeline.position) steps++
      // Moving on while idle keeps the position inside the oplog.
      const isIdle = changes.length === 0
      const reached = isIdle && stream.resumeToken ? positionBefore(stream.resumeToken) : position

      await publish(context, entries, reached)
      health.answered()
      if (changes.at(-1)?.operationType === 'invalidate') {
        await log.open()
        return
      }
      if (Date.now() - savedAt > CHECKPOINT_EVERY_MS) {
        savedAt = Date.now()
        // A checkpoint that is lost only means more to read again.
        log.saveCheckpoint(timeline.position).catch(() => {})
      }
      if (isOneByOne && (isIdle || steps === BATCH)) return
    }
  } finally {
    stream.close().catch(() => {})
  }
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
    const details = { position: gap.id, modelName: gap.modelName }
    context.logger?.warn(details, `Events were lost: ${gap.reason}.`)
  }
  context.timeline.advance(entries, position)
}

/**
 * Returns the function that readies the stream for another try, after an error that is no outage.
 */
function recovery(context: Watch): (error: unknown) => Promise<void> {
  let stuck = { at: '', tries: 0 }
  return async (error) => {
    if (isOplogLost(error)) return skip(context, () => gapOverLostOplog(context))
    await requireWorkingDatabase(context)
    const at = context.timeline.position
    stuck = { at, tries: at === stuck.at ? stuck.tries + 1 : 1 }
    if (stuck.tries >= MAX_TRIES) await skip(context, () => gapOverNextCommit(context, at))
  }
}

/**
 * Moves past an obstacle. That leaves a gap, unless another instance has got further or nothing was
 * missed.
 */
async function skip(context: Watch, findWay: () => Promise<Gap | string>): Promise<void> {
  const { log, timeline, versions } = context
  const checkpoint = await log.checkpoint()
  if (checkpoint > timeline.position) {
    versions.countUnknown()
    return timeline.jumpTo(checkpoint)
  }

  const way = await findWay()
  versions.countUnknown()
  if (typeof way === 'string') timeline.advance([], way)
  else await publish(context, [way], way.id)
  await log.saveCheckpoint(timeline.position)
}
