import { getTallies, reactorsIn, type Tally } from '#app/features/kudos/activity.server.ts'
import type { Kudo } from '#app/features/kudos/kudo.ts'
import { getKudos } from '#app/features/kudos/kudos.server.ts'
import { getUnreadCounts } from '#app/features/notifications/notifications.server.ts'
import { type Directory, getDirectory } from '#app/features/people/people.server.ts'
import type { Database } from '#app/platform/db.server.ts'
import type { KudosEvent } from '#app/platform/events.server.ts'
import { idIn } from '#app/platform/filters.server.ts'
import { recordOf } from '#app/pulse/index.ts'

/** What a batch of events needs from the database. It is read once, for all readers. */
export type Facts = {
  /** The events are old, and may show what has since been deleted or made private. */
  isReplay: boolean
  person: Directory
  /** As they are now. */
  kudos: Map<string, Kudo>
  tallies: Tally[]
  unread: Map<string, number>
  /** In a replay, the comments that still exist. */
  comments: Set<string>
}

export async function getFacts(
  db: Database,
  events: KudosEvent[],
  isReplay: boolean,
): Promise<Facts> {
  const need = { people: [], kudos: [], tallies: [], unread: [], comments: [] } as Record<
    'people' | 'kudos' | 'tallies' | 'unread' | 'comments',
    (string | undefined)[]
  >
  for (const event of events) {
    if (event.modelName === 'Kudo') {
      const { id, senderId, recipientIds = [] } = recordOf(event)
      need.people.push(senderId, ...recipientIds)
      if (isReplay) need.kudos.push(id)
      if (isReplay || event.action === 'update') need.tallies.push(id)
    } else if (event.modelName === 'Reaction' || event.modelName === 'Comment') {
      const record = recordOf<{ kudoId: string; userId?: string; authorId?: string }>(event)
      need.people.push(record.userId ?? record.authorId)
      need.kudos.push(record.kudoId)
      need.tallies.push(record.kudoId)
      if (isReplay && event.modelName === 'Comment') need.comments.push(record.id)
    } else if (event.modelName === 'Notification') {
      need.unread.push(recordOf(event).userId)
    }
  }

  const [kudos, tallies, unread, comments] = await Promise.all([
    getKudos(db, given(need.kudos)),
    getTallies(db, given(need.tallies)),
    getUnreadCounts(db, given(need.unread)),
    existingComments(db, given(need.comments)),
  ])
  const person = await getDirectory(db, given([...need.people, ...reactorsIn(tallies)]))
  return { isReplay, person, kudos, tallies, unread, comments }
}

async function existingComments(db: Database, ids: string[]): Promise<Set<string>> {
  const rows = ids.length > 0 ? await db.comments.where(idIn(ids)).select('_id').all() : []
  return new Set(rows.map(({ _id }) => _id))
}

function given(ids: (string | undefined)[]): string[] {
  return [...new Set(ids)].filter((id) => id !== undefined)
}
