import type { ModelName } from '#app/platform/database/db.server.ts'
import type { KudosPulse } from '#app/platform/database/events.server.ts'

type Kept = { version: number; result: Promise<unknown>; forget(): void }

/** How long a read is kept. This bounds the memory, and the age of one that depends on the time. */
const KEPT_MS = 10_000
/** How long a sender's write can matter: as long as a read is kept, and more for unequal clocks. */
const WRITE_MATTERS_MS = KEPT_MS + 50_000

/** What many pages would each read for themselves, read once and kept until it changes. */
export class SharedReads {
  readonly #pulse: KudosPulse
  readonly #kept = new Map<string, Kept>()
  readonly #knownWrites = new Set<string>()

  constructor(pulse: KudosPulse) {
    this.#pulse = pulse
  }

  /**
   * Everyone who gives the same `key` gets the same result, until Pulse reports a change to one of
   * the models in `from`. So the result holds all that came before the page's cursor.
   */
  get<T>(key: string, from: ModelName[], read: () => Promise<T>): Promise<T> {
    if (this.#pulse.$health().replicationStatus !== 'connected') return read()
    const version = this.#pulse.$version(from)
    const earlier = this.#kept.get(key)
    if (earlier?.version === version) return earlier.result as Promise<T>

    const result = read()
    // This must not name `result`, or the timer would hold it in memory after it was replaced.
    const forget = (): void => {
      if (this.#kept.get(key)?.forget === forget) this.#kept.delete(key)
    }
    this.#kept.set(key, { version, result, forget })
    result.catch(forget)
    setTimeout(forget, KEPT_MS).unref()
    return result
  }

  /** Makes later reads hold all that is written by now, which Pulse may not have reported yet. */
  clear(): void {
    this.#kept.clear()
  }

  /** Makes later reads hold what a session wrote at that time, on whichever instance. */
  include(sessionId: string, wroteAt: Date): void {
    const write = `${sessionId} ${wroteAt.getTime()}`
    if (Date.now() - wroteAt.getTime() > WRITE_MATTERS_MS || this.#knownWrites.has(write)) return
    this.clear()
    this.#knownWrites.add(write)
    setTimeout(() => this.#knownWrites.delete(write), WRITE_MATTERS_MS).unref()
  }
}
