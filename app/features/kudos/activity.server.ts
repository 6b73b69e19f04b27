import type { Directory } from '#app/features/people/people.server.ts'
import type { Database } from '#app/platform/database/db.server.ts'
import { objectId } from '#app/platform/database/filters.server.ts'
import { soundIn } from '#app/platform/database/sound-records.server.ts'
import type { Activity } from './kudo.ts'
import { type Emoji, EMOJI_NAMES } from './style.ts'

/** How many of those who reacted a card names. The kudo's own page lists them all. */
const NAMED = 3

/** One emoji's reactions to a kudo or, with no emoji, its comments. */
export type Tally = {
  kudoId: string
  emoji?: Emoji
  count: number
  userIds: string[]
  isMine: boolean
}

/** Counted when asked for, so that no counter can drift. Prisma's `include` would join everything. */
export async function getTallies(
  db: Database,
  kudoIds: string[],
  viewerId?: string,
): Promise<Tally[]> {
  if (kudoIds.length === 0) return []
  const kudoId = { $in: kudoIds.map(objectId) }
  const match = (name: string): object => ({ $match: { kudoId, ...soundIn(name) } })
  return db.$mongo
    .collection('reactions')
    .aggregate<Tally>([
      match('reactions'),
      {
        $unionWith: {
          coll: 'comments',
          pipeline: [match('comments'), { $project: { _id: 0, kudoId: 1 } }],
        },
      },
      {
        $group: {
          _id: { kudoId: '$kudoId', emoji: '$emoji' },
          count: { $sum: 1 },
          userIds: { $firstN: { n: NAMED, input: { $toString: '$userId' } } },
          isMine: { $max: { $eq: ['$userId', viewerId ? objectId(viewerId) : false] } },
        },
      },
      { $set: { kudoId: { $toString: '$_id.kudoId' }, emoji: '$_id.emoji' } },
    ])
    .toArray()
}

export function reactorsIn(tallies: Tally[]): string[] {
  return tallies.flatMap(({ emoji, userIds }) => (emoji ? userIds : []))
}

export function activityOf(kudoId: string, tallies: Tally[], person: Directory): Activity {
  const own = tallies.filter((tally) => tally.kudoId === kudoId)
  return {
    reactions: EMOJI_NAMES.flatMap((emoji) => {
      const tally = own.find((each) => each.emoji === emoji)
      return tally ? { emoji, count: tally.count, people: tally.userIds.map(person) } : []
    }),
    comments: own.find(({ emoji }) => !emoji)?.count ?? 0,
  }
}
