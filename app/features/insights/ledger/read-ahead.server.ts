import { performance } from 'node:perf_hooks'
import type { Logger } from '#app/platform/log.server.ts'
import { pause } from '#app/pulse/index.ts'
import type { Ledger } from './ledger.server.ts'
import type { Part, Source } from './part.server.ts'
import { getFirstTime } from './span.server.ts'

const MINUTE = 60_000
const DAY = 1440 * MINUTE
/** The default period and the longest preset, each in any time zone. */
const MONTH = 31 * DAY
const YEAR = 367 * DAY
/** How long an older span stays after its last view. */
const KEPT_MS = 60 * MINUTE
const RETRY_MS = 2000
/** Every open page reconnects just after a start. Later rests are as long as the last read. */
const FIRST_REST_MS = 5000
/** While the thread is busier than this share of the time, the next read waits, within a limit. */
const BUSY = { share: 0.5, waitMs: 1000, maxWaits: 10 }

/** Keeps the last year in the ledger, and little else, until the source's signal aborts. */
export async function keepYearAtHand(ledger: Ledger, source: Source, log: Logger): Promise<void> {
  const { signal } = source
  while (!signal.aborted) {
    try {
      await readAhead(ledger, source)
      await pause(MINUTE, signal)
    } catch (err) {
      if (!signal.aborted) log.debug({ err }, 'Insights could not be read ahead.')
      await pause(RETRY_MS, signal)
    }
  }
}

async function readAhead(ledger: Ledger, { db, signal }: Source): Promise<void> {
  const now = Date.now()
  const end = now + DAY
  ledger.forget(ledger.partsBetween(now - YEAR, end), now - KEPT_MS)
  // A young company has nothing to read in most of the year.
  const first = (await getFirstTime(db, now - YEAR, signal)) ?? Infinity
  await ledger.catchUp()

  for (const part of ledger.partsBetween(Math.max(first, now - MONTH), end))
    if (!part.position) await part.read()

  let restMs = FIRST_REST_MS
  for (const part of ledger.partsBetween(first, end)) {
    if (!isDue(part)) continue
    await giveWay(restMs, signal)
    const startedAt = Date.now()
    // A view may have read it in the meantime.
    if (isDue(part)) await part.read()
    restMs = Date.now() - startedAt
  }
}

/** A daily read puts new people in the order of their names. */
function isDue({ position, readAt }: Part): boolean {
  return !position || readAt < Date.now() - DAY
}

/** Rests, and then waits while there is other work to do. */
async function giveWay(restMs: number, signal: AbortSignal): Promise<void> {
  for (let waits = 0; waits <= BUSY.maxWaits; waits++) {
    const before = performance.eventLoopUtilization()
    await pause(waits === 0 ? restMs : BUSY.waitMs, signal)
    if (performance.eventLoopUtilization(before).utilization < BUSY.share) return
  }
}
