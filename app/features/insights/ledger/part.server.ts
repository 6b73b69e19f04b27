import type { Abortable, FindOptions } from 'mongodb'
import type { Services } from '#app/platform/context.server.ts'
import type { Database } from '#app/platform/database/db.server.ts'
import type { KudosEvent } from '#app/platform/database/events.server.ts'
import { readable } from '#app/platform/jobs/set-aside.server.ts'
import { type Entry, isGap, recordOf } from '#app/pulse/index.ts'

export type Source = Pick<Services, 'db' | 'pulse'> & { signal: AbortSignal }

export type ReadOptions = FindOptions & Abortable

export type Content = {
  /** It uses the driver, since Prisma cannot read at a snapshot. */
  fill(db: Database, options: ReadOptions): Promise<void>
  /** Returns whether the event changed anything. */
  apply(event: KudosEvent): boolean
}

/** So many records take a few milliseconds to decode. Other work has a turn between batches. */
const BATCH = 1000
/** A batch has 200 events. A part that is further behind than this is quicker to read afresh. */
const MAX_CATCH_UP_BATCHES = 25

/** A part of the database in memory. It is read from a snapshot, and kept current by events. */
export class Part<Held extends Content = Content> {
  content: Held
  /** The content is as of this place among the events. Empty, if it must be read first. */
  position = ''
  /** The position at which the content last changed. */
  version = ''
  readAt = 0
  viewedAt = 0
  readonly #source: Source
  readonly #makeEmpty: () => Held
  #reading?: Promise<void>

  constructor(source: Source, makeEmpty: () => Held) {
    this.#source = source
    this.#makeEmpty = makeEmpty
    this.content = makeEmpty()
  }

  /** Reads it afresh, unless that is under way. The old content serves until then. */
  read(): Promise<void> {
    this.#reading ??= this.#read().finally(() => {
      this.#reading = undefined
    })
    return this.#reading
  }

  /** Takes all the events between two positions, and applies those that it has not had. */
  advance(events: KudosEvent[], after: string, upTo: string): void {
    if (this.position < after || this.position >= upTo) return
    for (const event of events)
      if (event.id > this.position && this.content.apply(event)) this.version = event.id
    this.position = upTo
  }

  async #read(): Promise<void> {
    const { db, pulse, signal } = this.#source
    signal.throwIfAborted()
    const content = this.#makeEmpty()
    const { position } = await pulse.$snapshot((session) =>
      content.fill(db, { session, signal, batchSize: BATCH }),
    )
    this.content = content
    this.position = position
    this.version = position
    this.readAt = Date.now()
  }
}

/**
 * Brings the parts that have been read up to a position, with one read of the events for all. Those
 * that are before a gap, or too far behind, are left to be read afresh. Calls may overlap.
 */
export async function catchUp({ pulse }: Source, parts: Part[], upTo: string): Promise<void> {
  const before = (position: string): Part[] =>
    parts.filter((part) => part.position && part.position < position)

  for (let batches = 0; batches < MAX_CATCH_UP_BATCHES; batches++) {
    const [after] = before(upTo)
      .map(({ position }) => position)
      .sort()
    if (!after) return
    const entries = await pulse.$timeline.read(after, upTo)
    for (const part of before(entries.findLast(isGap)?.id ?? '')) part.position = ''
    const events = entries.flatMap(countable)
    for (const part of parts) part.advance(events, after, entries.at(-1)?.id ?? upTo)
  }
  for (const part of before(upTo)) part.position = ''
}

/** A record that has become invalid counts as deleted, since a read would pass over it. */
function countable(entry: Entry): KudosEvent[] {
  if (isGap(entry) || !['Kudo', 'User'].includes(entry.modelName)) return []
  const { id, modelName } = entry
  const deletion = { id, modelName, action: 'delete', deleted: { id: recordOf(entry).id } }
  return [(readable(entry) ?? deletion) as KudosEvent]
}
