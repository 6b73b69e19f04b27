import { KEY } from '#app/features/kudos/keys.server.ts'
import type { Services } from '#app/platform/context.server.ts'
import type { KudosEvent } from '#app/platform/database/events.server.ts'
import { soundIn } from '#app/platform/database/sound-records.server.ts'
import { readable } from '#app/platform/jobs/set-aside.server.ts'
import { type Entry, isGap } from '#app/pulse/index.ts'
import type { Period } from './period.server.ts'
import { type Counted, type Member, Tally } from './tally.server.ts'

type Kept = { tally: Tally; position: string }

const MAX_KEPT = 24
/** Of 200 events each. Further behind than this, counting afresh is quicker. */
const MAX_CATCH_UP_BATCHES = 25

/**
 * Counts a period once, from a snapshot. After that each request applies only the events since the
 * last one, so its cost does not grow with the company.
 */
export class Insights {
  readonly #services: Pick<Services, 'db' | 'pulse'>
  readonly #kept = new Map<string, Promise<Kept | undefined>>()

  constructor(services: Pick<Services, 'db' | 'pulse'>) {
    this.#services = services
  }

  async tallyOf(period: Period): Promise<Tally> {
    const key = `${period.from} ${period.to} ${period.timeZone}`
    // Requests for one period queue up, so that each event is applied once.
    const current = Promise.resolve(this.#kept.get(key)).then(
      async (kept) => (kept && (await this.#catchUp(kept))) ?? this.#count(period),
    )
    this.#kept.delete(key)
    this.#kept.set(
      key,
      current.catch(() => undefined),
    )
    if (this.#kept.size > MAX_KEPT) this.#kept.delete(this.#kept.keys().next().value ?? '')
    return (await current).tally
  }

  async #catchUp({ tally, position }: Kept): Promise<Kept | undefined> {
    const { $timeline } = this.#services.pulse
    const upTo = $timeline.position
    for (let batches = 0; batches < MAX_CATCH_UP_BATCHES; batches++) {
      const entries = await $timeline.read(position, upTo)
      const last = entries.at(-1)
      if (!last) return { tally, position: upTo > position ? upTo : position }
      if (!entries.every((entry) => apply(tally, entry))) return undefined
      position = last.id
    }
    return undefined
  }

  /** With the driver, since Prisma cannot read at a snapshot. */
  async #count(period: Period): Promise<Kept> {
    const { db, pulse } = this.#services
    const { result: tally, position } = await pulse.$snapshot(async (session) => {
      const users = await db.$mongo
        .collection('users')
        .find(soundIn('users'), {
          session,
          projection: { department: 1, deactivatedAt: 1 },
          sort: { nameKey: 1, _id: 1 },
        })
        .toArray()
      const tally = new Tally(
        period,
        new Map(users.map((user) => [user._id.toHexString(), memberOf(user)])),
      )
      const createdAt = { $gte: new Date(period.steps[0]?.start ?? 0), $lt: new Date(period.end) }
      const projection = {
        _id: 0,
        senderId: { $toString: '$senderId' },
        recipientIds: 1,
        valueIds: 1,
        isPrivate: 1,
        createdAt: 1,
      }
      const kudos = db.$mongo
        .collection('kudos')
        .find<Counted>(
          { keys: { $in: [KEY.public, null] }, createdAt, ...soundIn('kudos') },
          { session, projection, batchSize: 2000 },
        )
      for await (const kudo of kudos) tally.count(kudo, 1)
      return tally
    })
    return { tally, position }
  }
}

function memberOf(user: Record<string, unknown>): Member {
  return {
    department: (user.department as string | undefined) ?? null,
    isActive: !user.deactivatedAt,
  }
}

/** False if the entry cannot be applied, and the period must be counted again. */
function apply(tally: Tally, entry: Entry): boolean {
  if (isGap(entry)) return false
  const event = entry as KudosEvent
  if (readable(event) !== event) return false
  if (event.modelName === 'User') {
    if (event.action === 'delete') return false
    const user = event.action === 'create' ? event.created : event.after
    // A move changes which department the person's earlier kudos count for.
    if (event.action === 'update' && event.before?.department !== user.department) return false
    tally.addMember(user.id, memberOf(user))
  } else if (event.modelName === 'Kudo') {
    if (event.action !== 'create') {
      const old = event.action === 'update' ? event.before : event.deleted
      if (!old?.createdAt) return false
      tally.count(old as Counted, -1)
    }
    if (event.action !== 'delete')
      tally.count(event.action === 'create' ? event.created : event.after, 1)
  }
  return true
}
