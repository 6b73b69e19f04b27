import type { Services } from '#app/platform/context.server.ts'
import { pause, persist } from '#app/pulse/index.ts'
import type { ChannelName } from './channel.ts'
import { noteOutcome } from './channels.server.ts'

export type Failure = {
  /** For an admin. It must hold no secret. */
  reason: string
  /**
   * `outage`: nothing can go out now. `limit`: nor can it, because too much has. `deferred`: this
   * one cannot, yet. `refused`: this one never will.
   */
  kind: 'outage' | 'limit' | 'deferred' | 'refused'
  retryAfterMs?: number
}

/** How long to wait after so many failures in a row. */
export function backoff(failures: number, maxMs = 30_000): number {
  return Math.min(250 * 2 ** failures, maxMs)
}

const MAX_WAIT_MS = 30_000
const TRIES_WHEN_DEFERRED = 3

/** Tries for as long as an outage lasts. Gives the failure that it gave up on, if any. */
export async function deliver(
  { db, log }: Services,
  channel: ChannelName,
  attempt: () => Promise<Failure | undefined>,
  signal: AbortSignal,
): Promise<Failure | undefined> {
  for (let tries = 1; ; tries++) {
    signal.throwIfAborted()
    const failure = await attempt()
    // An error here must not undo a message that has gone out.
    await persist(() => noteOutcome(db, channel, failure?.reason), signal)
    if (!failure) return undefined
    if (tries === 1)
      log.warn({ channel, kind: failure.kind }, 'A message did not go out. /admin says why.')
    if (
      failure.kind === 'refused' ||
      (failure.kind === 'deferred' && tries === TRIES_WHEN_DEFERRED)
    )
      return failure
    await pause(failure.retryAfterMs ?? Math.min(250 * 2 ** tries, MAX_WAIT_MS), signal)
  }
}
