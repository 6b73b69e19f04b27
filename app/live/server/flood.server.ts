import { type Entry, timeOf } from '#app/pulse/index.ts'

const LIMIT = 100
const CALM_MS = 2000

/** Tells an import from ordinary changes to people. One reload then costs a page less than the events. */
export class Flood {
  #count = 0
  #since = 0

  isIn(entries: Entry[]): boolean {
    for (const { id } of entries.filter(({ modelName }) => modelName === 'User')) {
      const time = timeOf(id).getTime()
      if (time - this.#since > CALM_MS) [this.#count, this.#since] = [0, time]
      if (++this.#count > LIMIT) this.#since = time
    }
    return this.#count > LIMIT
  }
}
