import { activityOf } from '#app/features/kudos/activity.server.ts'
import { audienceOf } from '#app/features/kudos/permissions.ts'
import { personOf } from '#app/features/people/person.ts'
import { valueOf } from '#app/features/values/value.ts'
import type { Database } from '#app/platform/db.server.ts'
import type { EventOf, KudosEvent } from '#app/platform/events.server.ts'
import { type Entry, isGap, type PulseEvent, recordOf } from '#app/pulse/index.ts'
import { type Facts, getFacts } from './facts.server.ts'
import { addressed, control, type Frame, resetFrame } from './frame.server.ts'
import { kudoFrame } from './kudo-frame.server.ts'
import { mapRecords, removal } from './shape.server.ts'

/** Decides who may see each entry, and in what form. */
export async function toFrames(
  db: Database,
  entries: Entry[],
  { isReplay = false, isFlood = false },
): Promise<Frame[]> {
  const events = entries.filter((entry) => !isGap(entry)) as KudosEvent[]
  const lastOfPeople = events.findLast(({ modelName }) => modelName === 'User')
  const facts = await getFacts(db, events, isReplay)
  return entries.flatMap((entry) => {
    if (isGap(entry)) return resetFrame(entry.id)
    if (isFlood && entry.modelName === 'User')
      return entry === lastOfPeople ? resetFrame(entry.id) : []
    return frameOf(entry as KudosEvent, facts) ?? []
  })
}

function frameOf(event: KudosEvent, facts: Facts): Frame | undefined {
  switch (event.modelName) {
    case 'Kudo':
      return kudoFrame(event, facts)
    case 'User':
      return userFrame(event, facts)
    case 'Value':
      return {
        ...addressed('everyone', mapRecords(event, valueOf)),
        wall: control('reset', event.id),
      }
    case 'Reaction':
      return activityFrame(
        mapRecords(event, (it) => ({ ...it, person: facts.person(it.userId) })),
        facts,
      )
    case 'Comment':
      return commentFrame(event, facts)
    case 'Notification': {
      const { userId } = recordOf(event)
      const withCount = { ...event, unread: facts.unread.get(userId ?? '') ?? 0 }
      return userId ? addressed([userId], withCount) : undefined
    }
    case 'Import':
      return event.action === 'update' ? addressed([event.after.adminId], event) : undefined
    case 'Letter':
    case 'Revocation':
      return undefined
  }
}

/** A wall is told nothing about people, and reloads its few cards when one of them changes. */
function userFrame(event: EventOf<'User'>, facts: Facts): Frame {
  const shown =
    event.action === 'delete' && facts.isReplay
      ? removal(event, event.deleted.id)
      : mapRecords(event, (user) => ({ ...personOf(user), isActive: !user.deactivatedAt }))
  const wall = event.action === 'create' ? undefined : control('reset', event.id)
  return { ...addressed('everyone', shown), wall, retracts: event.action === 'delete' }
}

function commentFrame(event: EventOf<'Comment'>, facts: Facts): Frame | undefined {
  const { id } = recordOf(event)
  const isWithdrawn = facts.isReplay && !facts.comments.has(id)
  if (isWithdrawn && event.action !== 'delete') return undefined
  const shown = mapRecords(event, (comment) =>
    isWithdrawn
      ? { id, kudoId: comment.kudoId }
      : { ...comment, author: facts.person(comment.authorId) },
  )
  const frame = activityFrame(shown, facts)
  return frame && { ...frame, retracts: event.action === 'delete' }
}

/** Reactions and comments go to whoever may see their kudo now. */
function activityFrame(event: PulseEvent<{ kudoId: string }>, facts: Facts): Frame | undefined {
  const kudo = facts.kudos.get(recordOf(event).kudoId ?? '')
  if (!kudo) return undefined
  const shown = {
    ...event,
    kudoId: kudo.id,
    activity: activityOf(kudo.id, facts.tallies, facts.person),
  }
  return addressed(audienceOf(kudo), shown)
}
