import type { Services } from '#app/platform/context.server.ts'
import { Flood } from './flood.server.ts'
import { Batch } from './frame.server.ts'
import { toFrames } from './frames.server.ts'

type Stretch = { batch: Batch; until: string }

/** Reads frames from the event log. After a restart, thousands of readers share each read. */
export class Replay {
  readonly #services: Pick<Services, 'db' | 'pulse'>
  readonly #reading = new Map<string, Promise<Stretch>>()

  constructor(services: Pick<Services, 'db' | 'pulse'>) {
    this.#services = services
  }

  next(after: string, upTo: string): Promise<Stretch> {
    const reading =
      this.#reading.get(after) ?? this.#read(after, upTo).finally(() => this.#reading.delete(after))
    this.#reading.set(after, reading)
    return reading
  }

  async #read(after: string, upTo: string): Promise<Stretch> {
    const { db, pulse } = this.#services
    const entries = await pulse.$feed.read(after, upTo)
    return {
      batch: new Batch(
        await toFrames(db, entries, { isReplay: true, isFlood: new Flood().isIn(entries) }),
      ),
      until: entries.at(-1)?.id ?? upTo,
    }
  }
}
