import type { Services } from '#app/platform/context.server.ts'
import { Ledger } from './ledger/ledger.server.ts'
import { keepYearAtHand } from './ledger/read-ahead.server.ts'
import type { Period } from './period.server.ts'
import { type Tally, tally } from './tally.server.ts'

const MAX_TALLIES = 24

/** Counts periods from a ledger in memory, and remembers the latest counts. */
export class Insights implements Disposable {
  readonly #stopping = new AbortController()
  readonly #ledger: Ledger
  /** By period, the least recently viewed first. */
  readonly #tallies = new Map<string, { version: string; figures: Tally }>()

  constructor({ db, pulse, log }: Pick<Services, 'db' | 'pulse' | 'log'>) {
    const source = { db, pulse, signal: this.#stopping.signal }
    this.#ledger = new Ledger(source)
    void keepYearAtHand(this.#ledger, source, log)
  }

  async tallyOf(period: Period): Promise<Tally> {
    const { steps, end, from, to, timeZone } = period
    const excerpt = await this.#ledger.excerpt(steps[0]?.start ?? end, end)
    const key = `${from} ${to} ${timeZone}`
    const known = this.#tallies.get(key)
    const figures = known?.version === excerpt.version ? known.figures : tally(excerpt, period)
    this.#tallies.delete(key)
    this.#tallies.set(key, { version: excerpt.version, figures })
    const [oldest = ''] = this.#tallies.keys()
    if (this.#tallies.size > MAX_TALLIES) this.#tallies.delete(oldest)
    return figures
  }

  [Symbol.dispose](): void {
    this.#stopping.abort()
  }
}
