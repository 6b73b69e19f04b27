import type { Services } from '#app/platform/context.server.ts'
import { type Entry, isTransient } from '#app/pulse/index.ts'
import { asOfNow } from './as-of-now.server.ts'
import { dispatch, published } from './dispatch.server.ts'
import { Batch, type Envelope, resetEnvelope } from './envelope.server.ts'
import { Flood } from './flood.server.ts'
import { Known } from './known.server.ts'
import type { Publisher } from './publisher.server.ts'

type Dependencies = Pick<Services, 'db' | 'pulse' | 'log'>
/** The envelopes that lie after a position, up to where the next stretch begins. */
type Stretch = { batch: Batch; after: string }

/** A reader who is more events behind than this reloads the page's data. */
const MAX_EVENTS = 10_000

/**
 * The past up to one position, read from the event log. It is read backwards in stretches, so that
 * readers share each read wherever their cursors are. It is good only while that position is the
 * newest, since until then nothing in it has been taken back.
 */
export class Replay {
  readonly upTo: string
  readonly #services: Dependencies
  readonly #publishers: Publisher[]
  /** The stretches that have been read, by the position at which each ends. */
  readonly #stretches = new Map<string, Promise<Stretch>>()
  #earliest?: Promise<string>

  constructor(services: Dependencies, publishers: Publisher[], upTo: string) {
    this.#services = services
    this.#publishers = publishers
    this.upTo = upTo
  }

  /**
   * Batches that hold all that came after a cursor, oldest first. Undefined if its page must
   * reload.
   */
  async since(cursor: string): Promise<Batch[] | undefined> {
    const batches: Batch[] = []
    for (let end = this.upTo; cursor < end;) {
      if (batches.length > 1 && cursor < (await this.#earliestCursor())) return undefined
      // Most readers are only a few events behind, so the first stretch is no longer than it must
      // be.
      const { batch, after } = await this.#stretch(batches.length === 0 ? cursor : '', end)
      if (batch.envelopes.some(({ id, isReset }) => isReset && id > cursor)) return undefined
      batches.unshift(batch)
      end = after
    }
    return batches
  }

  #earliestCursor(): Promise<string> {
    if (!this.#earliest) {
      this.#earliest = this.#services.pulse.$log.positionBack(this.upTo, MAX_EVENTS)
      this.#earliest.catch(() => {
        this.#earliest = undefined
      })
    }
    return this.#earliest
  }

  #stretch(limit: string, end: string): Promise<Stretch> {
    let stretch = this.#stretches.get(end)
    if (!stretch) {
      stretch = this.#read(limit, end)
      this.#stretches.set(end, stretch)
      stretch.catch(() => this.#stretches.delete(end))
    }
    return stretch
  }

  async #read(limit: string, end: string): Promise<Stretch> {
    const { entries, after } = await this.#services.pulse.$timeline.readBack(limit, end)
    try {
      return { batch: new Batch(await this.#envelopesOf(entries)), after }
    } catch (err) {
      // A lasting error becomes a reset, or readers would reconnect to the same error for ever.
      if (isTransient(err)) throw err
      this.#services.log.error({ err }, 'Events could not be replayed. Pages reload.')
      return { batch: new Batch([resetEnvelope(end)]), after }
    }
  }

  async #envelopesOf(entries: Entry[]): Promise<Envelope[]> {
    const { db, pulse } = this.#services
    const current = await asOfNow(pulse, published(this.#publishers, entries))
    const flood = new Flood(this.#publishers).count(entries)
    return dispatch(this.#publishers, current, { db, isReplay: true, known: new Known(), flood })
  }
}
