import { OWN_STREAM } from '#app/platform/consumer.server.ts'
import type { Services } from '#app/platform/context.server.ts'
import type { Database } from '#app/platform/db.server.ts'
import type { ConsumerStatus, SetAsideEvent } from './status.ts'

const MAX_LISTED = 50

/** Of the app's own streams, whichever instance holds them. */
export async function getConsumers({ db, pulse }: Services): Promise<ConsumerStatus[]> {
  const [streams, counts] = await Promise.all([
    pulse.$streams.backlogs(OWN_STREAM),
    db.$mongo
      .collection('setAsideEvents')
      .aggregate([{ $sortByCount: '$consumer' }])
      .toArray(),
  ])
  return streams.map(({ name: stream, waitingSince }) => {
    const name = stream.slice(OWN_STREAM.length)
    return {
      name,
      lagSeconds: waitingSince ? Math.max(0, (Date.now() - waitingSince.getTime()) / 1000) : 0,
      setAside: counts.find(({ _id }) => _id === name)?.count ?? 0,
    }
  })
}

/** The newest first. */
export async function getSetAside(db: Database): Promise<SetAsideEvent[]> {
  const rows = await db.setAsideEvents.orderBy({ createdAt: -1 }).limit(MAX_LISTED).all()
  return rows.map(({ _id, createdAt, ...event }) => ({ ...event, at: createdAt.toISOString() }))
}
