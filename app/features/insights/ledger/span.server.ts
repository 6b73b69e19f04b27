import type { Document, ObjectId } from 'mongodb'
import { KEY } from '#app/features/kudos/keys.server.ts'
import { currentOf } from '#app/live/events.ts'
import type { Database } from '#app/platform/database/db.server.ts'
import type { KudosEvent } from '#app/platform/database/events.server.ts'
import { soundIn } from '#app/platform/database/sound-records.server.ts'
import { recordOf } from '#app/pulse/index.ts'
import { PackedKudos } from './packed-kudos.server.ts'
import type { Content, ReadOptions } from './part.server.ts'
import type { Places } from './places.server.ts'

type StoredKudo = {
  senderId: ObjectId | string
  recipientIds: readonly string[]
  valueIds?: readonly string[] | null
  createdAt: Date
}

/** How kudos name people and values. */
export type Names = { people: Places; values: Places }

/** Sixteen days. A time within a span must fit in 31 bits. */
export const SPAN_MS = 16 * 86_400_000

/** Null finds a kudo from another writer that the indexer has not reached yet. */
const PUBLIC: Document = { keys: { $in: [KEY.public, null] }, isPrivate: false }

/** The time of the first public kudo since then, if there is one. */
export async function getFirstTime(
  db: Database,
  since: number,
  signal: AbortSignal,
): Promise<number | undefined> {
  const first = await db.$mongo
    .collection<StoredKudo>('kudos')
    .findOne(
      { ...PUBLIC, createdAt: { $gte: new Date(since), $not: { $type: 'array' } } },
      { sort: { createdAt: 1 }, projection: { createdAt: 1 }, signal },
    )
  return first?.createdAt.getTime()
}

/** Who thanked whom in public during `SPAN_MS`. */
export class Span implements Content {
  readonly start: number
  readonly kudos = new PackedKudos()
  readonly #names: Names

  constructor(start: number, names: Names) {
    this.start = start
    this.#names = names
  }

  async fill(db: Database, options: ReadOptions): Promise<void> {
    const createdAt = { $gte: new Date(this.start), $lt: new Date(this.start + SPAN_MS) }
    const projection = { senderId: 1, recipientIds: 1, valueIds: 1, createdAt: 1 }
    const kudos = db.$mongo
      .collection<StoredKudo>('kudos')
      .find({ ...PUBLIC, createdAt, ...soundIn('kudos') }, { ...options, projection })
    for await (const kudo of kudos) this.#add(kudo._id.toHexString(), kudo)
  }

  apply(event: KudosEvent): boolean {
    if (event.modelName !== 'Kudo') return false
    const wasHere = this.#mayHold(event) && this.kudos.remove(String(recordOf(event).id))
    const kudo = currentOf(event)
    if (!kudo || kudo.isPrivate || !this.#covers(kudo.createdAt)) return wasHere
    this.#add(kudo.id, kudo)
    return true
  }

  /** Whether the event's kudo may have been here before it. An event may lack the earlier state. */
  #mayHold(event: KudosEvent & { modelName: 'Kudo' }): boolean {
    if (event.action === 'create') return false
    const former = event.action === 'update' ? event.before : event.deleted
    return !former?.createdAt || this.#covers(former.createdAt)
  }

  #covers(time: Date): boolean {
    return time.getTime() >= this.start && time.getTime() < this.start + SPAN_MS
  }

  #add(id: string, { senderId, recipientIds, valueIds, createdAt }: StoredKudo): void {
    const { people, values } = this.#names
    this.kudos.add(id, {
      time: createdAt.getTime() - this.start,
      sender: people.of(senderId.toString()),
      recipients: recipientIds.map((id) => people.of(id)),
      values: (valueIds ?? []).map((id) => values.of(id)),
    })
  }
}
