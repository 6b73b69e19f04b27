// Whose turn it is in the wall's spotlight. It has no timer: `useSpotlight` keeps the time.

export type Entry = {
  id: string
  kind: 'kudo' | 'board'
  /** When it was delivered or sent. */
  at: string
  /** A board has a slide for each note, and a kudo has one. */
  slides: number
  /** How long each slide takes to read. */
  readingMs?: number[]
}

export type Turn = Pick<Entry, 'id' | 'kind'> & { slide: number; isNew: boolean }

export type Turns = {
  entries: Entry[]
  current?: Turn
  /** The turns to come: new arrivals, and boards that were interrupted. */
  waiting: Turn[]
  /**
   * The oldest entry that the wall has shown, by kind. An older one that appears fills a gap, and
   * is not new.
   */
  floors: Record<Entry['kind'], string>
}

const SLIDE_MS = 7000
const TURN_MS = 20_000
const CHARACTER_MS = 40

export function readingTimeOf(message: string): number {
  return Math.max(SLIDE_MS, message.length * CHARACTER_MS)
}

export function startTurns(entries: Entry[]): Turns {
  return advance({ entries, waiting: [], floors: floorsOf(entries, { kudo: '', board: '' }) })
}

/** Takes in a changed list of entries, in which each kind is sorted newest first. */
export function withEntries(turns: Turns, entries: Entry[]): Turns {
  const arrivals = entries
    .filter((entry) => !entryOf(turns.entries, entry) && placeOf(entry) > turns.floors[entry.kind])
    .reverse()
    .map(({ id, kind }) => ({ id, kind, slide: 0, isNew: true }))
  const changed = {
    entries,
    current: turns.current,
    waiting: [...turns.waiting, ...arrivals].filter((turn) => entryOf(entries, turn)),
    floors: floorsOf(entries, turns.floors),
  }
  return entryOf(entries, turns.current) ? changed : advance(changed)
}

/** How long the current slide stays, from when it began. */
export function stayOf(turns: Turns): number {
  if (isInterrupted(turns)) return 0
  const { current, entries, waiting } = turns
  const slide = current?.slide ?? 0
  const entry = entryOf(entries, current)
  // A long message holds up no new kudo. It gets its time when its turn comes round again.
  if (waiting.some(({ isNew, kind }) => isNew && kind === 'kudo')) return SLIDE_MS
  const reading = entry?.readingMs?.[slide] ?? SLIDE_MS
  const isLast = slide + 1 >= (entry?.slides ?? 0)
  return isLast && waiting.length === 0 ? Math.max(reading, TURN_MS - slide * SLIDE_MS) : reading
}

/** New kudos go first, then new boards, each to its end, and then the rest in rotation. */
export function advance(turns: Turns): Turns {
  const { entries, current } = turns
  const [next, ...waiting] = [...restOfCurrent(turns), ...turns.waiting].sort(
    (a, b) => rankOf(a) - rankOf(b),
  )
  if (next) return { ...turns, current: next, waiting }
  const entry = entries[(entries.findIndex(({ id }) => id === current?.id) + 1) % entries.length]
  return { ...turns, current: entry && { id: entry.id, kind: entry.kind, slide: 0, isNew: false } }
}

function restOfCurrent(turns: Turns): Turn[] {
  const { current, entries } = turns
  if (current?.kind !== 'board') return []
  const slide = current.slide + (isInterrupted(turns) ? 0 : 1)
  return slide < (entryOf(entries, current)?.slides ?? 0) ? [{ ...current, slide }] : []
}

/** A new arrival interrupts the current slide, unless that is new too. */
function isInterrupted({ current, waiting }: Turns): boolean {
  return !current?.isNew && waiting.some(({ isNew }) => isNew)
}

function rankOf({ isNew, kind }: Turn): number {
  if (!isNew) return 2
  return kind === 'kudo' ? 0 : 1
}

function entryOf(entries: Entry[], wanted?: { id: string }): Entry | undefined {
  return entries.find(({ id }) => id === wanted?.id)
}

function placeOf({ at, id }: Entry): string {
  return `${at} ${id}`
}

function floorsOf(entries: Entry[], floors: Turns['floors']): Turns['floors'] {
  const floorOf = (kind: Entry['kind']): string => {
    const oldest = entries.findLast((entry) => entry.kind === kind)
    return oldest && placeOf(oldest) > floors[kind] ? placeOf(oldest) : floors[kind]
  }
  return { kudo: floorOf('kudo'), board: floorOf('board') }
}
