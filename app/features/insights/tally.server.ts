import type { Excerpt } from './ledger/ledger.server.ts'
import type { CountedKudo } from './ledger/packed-kudos.server.ts'
import type { Member } from './ledger/roster.server.ts'
import type { Period } from './period.server.ts'
import { OTHERS, type Report } from './report.ts'

export type UnthankedDepartment = { department: string; size: number; ids: string[] }

export type Tally = {
  report: Report
  /** Each department that has active people who received nothing, in the order of their names. */
  unthanked: UnthankedDepartment[]
}

type Cell = { from: string; to: string; count: number }

/** With more departments than this, the busiest are shown, and the rest are added together. */
const MAX_DEPARTMENTS = 10

const byName = new Intl.Collator('en').compare

class Counts<Key> extends Map<Key, number> {
  add(key: Key, amount = 1): void {
    this.set(key, (this.get(key) ?? 0) + amount)
  }
}

/** The figures of one period, in one pass over the ledger. */
export function tally({ roster, spans, names }: Excerpt, { steps, end }: Period): Tally {
  const members = [...roster.members.values()]
  const departments = roster.departments.texts
  const overTime = steps.map(({ day }) => ({ day, count: 0 }))
  const byValue = new Counts<number>()
  const pairs = new Counts<number>()
  const gave = new Uint8Array(names.people.texts.length)
  const received = new Uint8Array(gave.length)
  const departmentOf = new Int32Array(gave.length).fill(roster.noDepartment)
  for (const { place, department } of members) departmentOf[place] = department
  const start = steps[0]?.start ?? end
  const stepAt = stepFinder(steps.map(({ start }) => start))

  const count = (time: number, { sender, recipients, values }: CountedKudo): void => {
    if (time < start || time >= end) return
    const step = overTime[stepAt(time)]
    if (step) step.count++
    for (const value of values) byValue.add(value)
    gave[sender] = 1
    const reached: number[] = []
    for (const recipient of recipients) {
      received[recipient] = 1
      const pair = (departmentOf[sender] ?? 0) * departments.length + (departmentOf[recipient] ?? 0)
      if (reached.includes(pair)) continue
      reached.push(pair)
      pairs.add(pair)
    }
  }
  for (const span of spans) span.kudos.forEach((kudo) => count(span.start + kudo.time, kudo))

  const cells = [...pairs].map(([pair, count]) => ({
    from: departments[Math.floor(pair / departments.length)] ?? '',
    to: departments[pair % departments.length] ?? '',
    count,
  }))
  const active = (marks?: Uint8Array): number =>
    members.reduce((sum, { isActive, place }) => sum + (isActive ? (marks?.[place] ?? 1) : 0), 0)
  return {
    report: {
      total: overTime.reduce((sum, { count }) => sum + count, 0),
      overTime,
      byValue: Object.fromEntries(
        [...byValue].map(([value, count]) => [names.values.texts[value], count]),
      ),
      between: matrixOf(cells),
      people: { total: active(), gave: active(gave), received: active(received) },
    },
    unthanked: unthankedIn(members, departments, received),
  }
}

/**
 * Returns a function that finds a time's step. Kudos come mostly in order, so it starts from the
 * last step that it found.
 */
function stepFinder(starts: number[]): (time: number) => number {
  let step = 0
  return (time) => {
    while (time < (starts[step] ?? -Infinity)) step--
    while (time >= (starts[step + 1] ?? Infinity)) step++
    return step
  }
}

function unthankedIn(
  members: Member[],
  departments: string[],
  received: Uint8Array,
): UnthankedDepartment[] {
  const rows = departments.map((department): UnthankedDepartment => ({
    department,
    size: 0,
    ids: [],
  }))
  for (const { id, place, department, isActive } of members) {
    const row = rows[department]
    if (!row || !isActive) continue
    row.size++
    if (!received[place]) row.ids.push(id)
  }
  return rows.filter(({ ids }) => ids.length > 0).sort((a, b) => byName(a.department, b.department))
}

function matrixOf(cells: Cell[]): Report['between'] {
  const traffic = new Counts<string>()
  for (const { from, to, count } of cells) for (const name of [from, to]) traffic.add(name, count)

  const busiest = [...traffic]
    .sort(([aName, a], [bName, b]) => b - a || byName(aName, bName))
    .map(([name]) => name)
  const isCut = busiest.length > MAX_DEPARTMENTS
  const named = busiest.slice(0, MAX_DEPARTMENTS - Number(isCut)).sort(byName)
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
