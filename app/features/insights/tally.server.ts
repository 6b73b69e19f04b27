import type { Period } from './period.server.ts'
import { NO_DEPARTMENT, OTHERS, type Report } from './report.ts'

export type Member = { department: string | null; isActive: boolean }
export type Counted = {
  senderId: string
  recipientIds: readonly string[]
  valueIds?: readonly string[] | null
  isPrivate: boolean
  createdAt: Date
}

export type Overlooked = { department: string; size: number; ids: string[] }

/** More departments than this are shown as the busiest, and the rest together. */
const MAX_DEPARTMENTS = 10

class Counts<Key> extends Map<Key, number> {
  add(key: Key, amount: number): void {
    const count = (this.get(key) ?? 0) + amount
    if (count === 0) this.delete(key)
    else this.set(key, count)
  }
}

/** The figures of one period. A kudo can be added and taken away again, so events keep them true. */
export class Tally {
  readonly #period: Period
  /** In the order of their names. */
  readonly #members: Map<string, Member>
  readonly #steps = new Counts<number>()
  readonly #values = new Counts<string>()
  readonly #gave = new Counts<string>()
  readonly #received = new Counts<string>()
  readonly #between = new Map<string, Counts<string>>()
  #report?: Report
  #unthanked?: Overlooked[]

  constructor(period: Period, members: Map<string, Member>) {
    this.#period = period
    this.#members = members
  }

  addMember(id: string, member: Member): void {
    this.#members.set(id, member)
    this.#report = this.#unthanked = undefined
  }

  count(kudo: Counted, sign: 1 | -1): void {
    const time = kudo.createdAt.getTime()
    const step = this.#period.steps.findLastIndex(({ start }) => start <= time)
    if (kudo.isPrivate || step === -1 || time >= this.#period.end) return
    this.#report = this.#unthanked = undefined

    this.#steps.add(step, sign)
    this.#gave.add(kudo.senderId, sign)
    for (const id of kudo.valueIds ?? []) this.#values.add(id, sign)
    for (const id of kudo.recipientIds) this.#received.add(id, sign)

    const departmentOf = (id: string): string => this.#members.get(id)?.department || NO_DEPARTMENT
    const from = departmentOf(kudo.senderId)
    const row = this.#between.get(from) ?? new Counts()
    this.#between.set(from, row)
    for (const to of new Set(kudo.recipientIds.map(departmentOf))) row.add(to, sign)
  }

  get report(): Report {
    const active = (ids: Iterator<string>): number =>
      Iterator.from(ids).reduce((sum, id) => sum + Number(this.#members.get(id)?.isActive ?? 0), 0)
    return (this.#report ??= {
      total: this.#steps.values().reduce((sum, count) => sum + count, 0),
      overTime: this.#period.steps.map(({ day }, step) => ({
        day,
        count: this.#steps.get(step) ?? 0,
      })),
      byValue: Object.fromEntries(this.#values),
      between: this.#matrix(),
      people: {
        total: active(this.#members.keys()),
        gave: active(this.#gave.keys()),
        received: active(this.#received.keys()),
      },
    })
  }

  /** Each department that has active people who received nothing, in the order of their names. */
  get unthanked(): Overlooked[] {
    const active = this.#members.entries().filter(([, { isActive }]) => isActive)
    return (this.#unthanked ??= [
      ...Map.groupBy(active, ([, { department }]) => department || NO_DEPARTMENT),
    ]
      .map(([department, members]) => ({
        department,
        size: members.length,
        ids: members.map(([id]) => id).filter((id) => !this.#received.has(id)),
      }))
      .filter(({ ids }) => ids.length > 0)
      .sort((a, b) => a.department.localeCompare(b.department, 'en')))
  }

  #matrix(): Report['between'] {
    const cells = [...this.#between].flatMap(([from, row]) =>
      [...row].map(([to, count]) => ({ from, to, count })),
    )
    const traffic = new Counts<string>()
    for (const { from, to, count } of cells) for (const name of [from, to]) traffic.add(name, count)

    const busiest = [...traffic].sort(([, a], [, b]) => b - a).map(([name]) => name)
    const isCut = busiest.length > MAX_DEPARTMENTS
    const named = busiest
      .slice(0, MAX_DEPARTMENTS - Number(isCut))
      .sort((a, b) => a.localeCompare(b, 'en'))
    const departments = isCut ? [...named, OTHERS] : named
    const placeOf = (name: string): number =>
      named.includes(name) ? named.indexOf(name) : named.length
    const sums = new Counts<number>()
    for (const { from, to, count } of cells)
      sums.add(placeOf(from) * MAX_DEPARTMENTS + placeOf(to), count)
    return {
      departments,
      counts: departments.map((_, from) =>
        departments.map((_, to) => sums.get(from * MAX_DEPARTMENTS + to) ?? 0),
      ),
    }
  }
}
