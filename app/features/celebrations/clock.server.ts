import { getNextDue, keepSchedule } from '#app/features/boards/schedule.server.ts'
import type { Services } from '#app/platform/context.server.ts'
import type { Database } from '#app/platform/database/db.server.ts'
import { keepConsuming, type Running } from '#app/platform/jobs/consumer.server.ts'
import { pause } from '#app/pulse/index.ts'
import { arrangeCelebrations } from './arrange.server.ts'

/** A timer does not run while its machine sleeps, and a day's celebrations make no event. */
const LONGEST_WAIT_MS = 60_000
const RETRY_MS = 1000

/** In this order, so that after an outage nothing is delivered that should have been withdrawn. */
export async function doWhatIsDue(db: Database, now: Date): Promise<void> {
  await arrangeCelebrations(db, now)
  await keepSchedule(db, now)
}

/** Does what is due, and sleeps until the next thing is. A change to any board wakes it. */
export function startBoardClock(services: Services): Promise<Running> {
  const { db, pulse, log } = services
  let news = new AbortController()
  const wake = (): void => news.abort()

  /** Gives how long there is nothing to do. */
  const tick = async (): Promise<number> => {
    await doWhatIsDue(db, new Date())
    return Math.min(Math.max(0, (await getNextDue(db)) - Date.now()), LONGEST_WAIT_MS)
  }

  return keepConsuming(
    {
      name: 'board-clock',
      open: (name) => pulse.board.stream({ name, onHistoryLost: wake }),
      handle: async () => wake(),
      alongside: async (signal) => {
        while (!signal.aborted) {
          news = new AbortController()
          const wait = await tick().catch((err: unknown) => {
            if (!signal.aborted) log.warn({ err }, 'The boards that are due will be tried again.')
            return RETRY_MS
          })
          await pause(wait, AbortSignal.any([signal, news.signal]))
        }
      },
    },
    services,
  )
}
