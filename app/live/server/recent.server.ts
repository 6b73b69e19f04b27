import { Batch, type Frame } from './envelope.server.ts'

const KEPT = 1000

/** The newest frames, for the readers that were there when they were made. Each keeps only its place. */
export class Ring {
  #frames: Frame[] = []
  readonly #batches = new Map<string, Batch>()
  /** Every frame after this is here. */
  floor: string
  position: string

  constructor(position: string) {
    this.floor = this.position = position
  }

  add(frames: Frame[], position: string): void {
    this.#frames.push(...frames)
    this.floor = this.#frames.splice(0, this.#frames.length - KEPT).at(-1)?.id ?? this.floor
    this.position = position
    this.#batches.clear()
  }

  after(id: string): Batch {
    let batch = this.#batches.get(id)
    if (!batch) {
      batch = new Batch(this.#frames.slice(this.#frames.findLastIndex((f) => f.id <= id) + 1))
      if (this.#batches.size < KEPT) this.#batches.set(id, batch)
    }
    return batch
  }
}
