import type { Services } from '#app/platform/context.server.ts'
import { asOfNow } from './as-of-now.server.ts'
import { dispatch, published } from './dispatch.server.ts'
import { Batch } from './envelope.server.ts'
import { Flood } from './flood.server.ts'
import type { Publisher } from './publisher.server.ts'

type Stretch = { batch: Batch; until: string }

const KEPT = 100

/** Reads past events from the event log. After a restart, thousands of readers share each read. */
export class Replay {
  readonly #services: Pick<Services, 'db' | 'pulse'>
  readonly #publishers: Publisher[]
  readonly #reads = new Map<string, Promise<Stretch>>()
  #upTo = ''

  constructor(services: Pick<Services, 'db' | 'pulse'>, publishers: Publisher[]) {
    this.#services = services
    this.#publishers = publishers
  }

  /** A read is shared for as long as `upTo` stands, since until then nothing in it has been taken back. */
  next(after: string, upTo: string): Promise<Stretch> {
    if (upTo !== this.#upTo || this.#reads.size > KEPT) this.#reads.clear()
    this.#upTo = upTo
    const read = this.#reads.get(after) ?? this.#read(after, upTo)
    this.#reads.set(after, read)
    read.catch(() => this.#reads.delete(after))
    return read
  }

  async #read(after: string, upTo: string): Promise<Stretch> {
    const { db, pulse } = this.#services
    const entries = await pulse.$timeline.read(after, upTo)
    const current = await asOfNow(pulse, published(this.#publishers, entries))
    const flood = new Flood(this.#publishers).count(entries)
    const envelopes = await dispatch(this.#publishers, current, { db, isReplay: true, flood })
    return { batch: new Batch(envelopes), until: entries.at(-1)?.id ?? upTo }
  }
}
