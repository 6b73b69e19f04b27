import { Batch, type Frame } from './frame.server.ts'

const KEPT = 1000

/** The newest frames. Readers keep only their place in it. */
export class Ring {
  #frames: Frame[] = []
  readonly #batches = new Map<string, Batch>()
  /** Every frame after this is here. */
  floor: string
  /** A reader that joins from before this would be shown something that has been taken back. */
  joinFloor: string
  position: string

  constructor(position: string) {
    this.floor = this.joinFloor = this.position = position
  }

  add(frames: Frame[], position: string): void {
    this.#frames.push(...frames)
    this.floor = this.#frames.splice(0, this.#frames.length - KEPT).at(-1)?.id ?? this.floor
    this.joinFloor = frames.findLast(({ retracts }) => retracts)?.id ?? this.joinFloor
    if (this.joinFloor < this.floor) this.joinFloor = this.floor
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
