import { getNewestPublicIds } from '#app/features/feed/feed.server.ts'
import { getTallies, reactorsIn, type Tally } from '#app/features/kudos/activity.server.ts'
import type { Kudo } from '#app/features/kudos/kudo.ts'
import { getKudos } from '#app/features/kudos/kudos.server.ts'
import { getUnreadCounts } from '#app/features/notifications/notifications.server.ts'
import { type Directory, getDirectory } from '#app/features/people/people.server.ts'
import { WALL_KEPT } from '#app/features/wall/size.ts'
import type { Database } from '#app/platform/database/db.server.ts'
import type { KudosEvent } from '#app/platform/database/events.server.ts'
import { recordOf } from '#app/pulse/index.ts'

/** What a batch of events needs from the database. It is read once, for all readers. */
export type Facts = {
  /** The events are from before their reader came. */
  isReplay: boolean
  person: Directory
  /** As they are now. */
  kudos: Map<string, Kudo>
  tallies: Tally[]
  unread: Map<string, number>
  /** The IDs of the kudos that a wall shows now. */
  onWall: Set<string>
}

export async function getFacts(
  db: Database,
  events: KudosEvent[],
  isReplay: boolean,
): Promise<Facts> {
  const need = { people: [], kudos: [], tallies: [], unread: [] } as Record<
    'people' | 'kudos' | 'tallies' | 'unread',
    (string | undefined)[]
  >
  for (const event of events) {
    if (event.modelName === 'Kudo' && event.action !== 'delete') {
      const { id, senderId, recipientIds = [] } = recordOf(event)
      need.people.push(senderId, ...recipientIds)
      if (isReplay || event.action === 'update') need.tallies.push(id)
    } else if (event.modelName === 'Reaction' || event.modelName === 'Comment') {
      const record = recordOf<{ kudoId: string; userId?: string; authorId?: string }>(event)
      need.people.push(record.userId ?? record.authorId)
      need.kudos.push(record.kudoId)
      need.tallies.push(record.kudoId)
    } else if (event.modelName === 'Notification') {
      need.unread.push(recordOf(event).userId)
    }
  }

  const tallying = getTallies(db, given(need.tallies))
  const hasKudos = events.some(({ modelName }) => modelName === 'Kudo')
  const [kudos, tallies, unread, onWall, person] = await Promise.all([
    getKudos(db, given(need.kudos)),
    tallying,
    getUnreadCounts(db, given(need.unread)),
    hasKudos ? getNewestPublicIds(db, WALL_KEPT) : [],
    tallying.then((tallies) => getDirectory(db, given([...need.people, ...reactorsIn(tallies)]))),
  ])
  return { isReplay, person, kudos, tallies, unread, onWall: new Set(onWall) }
}

function given(ids: (string | undefined)[]): string[] {
  return [...new Set(ids)].filter((id) => id !== undefined)
}
