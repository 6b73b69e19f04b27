import {
  isPulseError,
  pause,
  type PulseCore,
  type PulseError,
  type PulseSubscription,
} from '#app/pulse/index.ts'
import type { Logger } from './log.server.ts'

/** The app's own streams have this before their names. The HTTP API keeps away from them. */
export const OWN_STREAM = 'kudos:'

export type Consumer<Event> = {
  name: string
  open(name: string): Promise<PulseSubscription<Event>>
  /** Must be safe to repeat: after a crash or an error, the same events come again. */
  handle(events: Event[], signal: AbortSignal): Promise<void>
  /** Runs each time that this instance takes the stream over. */
  prepare?(): Promise<void>
  /** Acknowledges each event by itself, for work that should rather not be repeated. */
  isOneByOne?: boolean
}

export type Running = { stop(): Promise<void> }

/** Lets open pages have an event first, and the next ones gather: one batch of fifty costs far less than fifty of one. */
const GATHER_MS = 200
const BACKLOG = 100

/**
 * Reads a named stream for as long as the app runs. Every instance tries, one holds it, and
 * another takes over when that one goes. Resolves once the stream exists.
 */
export async function keepConsuming<Event>(
  consumer: Consumer<Event>,
  log: Logger,
): Promise<Running> {
  const stopping = new AbortController()
  const { signal } = stopping
  const open = (): Promise<PulseSubscription<Event> | undefined> =>
    consumer.open(OWN_STREAM + consumer.name).catch((error: unknown) => {
      if (isPulseError(error, 'STREAM_HELD')) return undefined
      throw error
    })

  let stream = await open()
  const run = async (): Promise<void> => {
    while (!signal.aborted) {
      try {
        stream ??= await open()
        if (stream && !signal.aborted) await consume(consumer, stream, signal)
      } catch (err) {
        if (!signal.aborted)
          log.warn({ err, consumer: consumer.name }, 'A consumer will try again.')
      }
      stream?.stop()
      stream = undefined
      await pause(1000, signal)
    }
  }
  const running = run()

  return {
    stop: () => {
      stopping.abort()
      stream?.stop()
      return running
    },
  }
}

async function consume<Event>(
  consumer: Consumer<Event>,
  stream: PulseSubscription<Event>,
  signal: AbortSignal,
): Promise<void> {
  await consumer.prepare?.()
  // Whoever has lost the stream must not go on retrying beside its new holder.
  const ended = AbortSignal.any([signal, stream.signal])
  if (consumer.isOneByOne) {
    for await (const event of stream) await consumer.handle([event], ended)
    return
  }
  for await (const events of stream.batches()) {
    if (events.length < BACKLOG) await pause(GATHER_MS, signal)
    await consumer.handle(events, ended)
  }
}

/** An `onHistoryLost` for work that reads everything afresh, and so makes up for all gaps before it. */
export function redoAfterGap(
  { $log }: PulseCore,
  redo: () => Promise<void>,
): (error: PulseError) => Promise<void> {
  let doneUpTo = ''
  return async ({ meta }) => {
    if (String(meta?.resumesAfter) <= doneUpTo) return
    const now = await $log.now()
    await redo()
    doneUpTo = now
  }
}
