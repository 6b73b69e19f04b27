import { activityOf } from '#app/features/kudos/activity.server.ts'
import { kudoFrame } from '#app/features/kudos/live.server.ts'
import { audienceOf } from '#app/features/kudos/permissions.ts'
import { personOf } from '#app/features/people/person.ts'
import { valueOf } from '#app/features/values/value.ts'
import type { Database } from '#app/platform/database/db.server.ts'
import type { EventOf, KudosEvent } from '#app/platform/database/events.server.ts'
import { readable } from '#app/platform/jobs/set-aside.server.ts'
import { type Entry, isGap, type PulseEvent, recordOf } from '#app/pulse/index.ts'
import { addressed, control, type Frame, resetFrame } from './envelope.server.ts'
import { type Facts, getFacts } from './facts.server.ts'
import { present, removal } from './publisher.server.ts'

/** Decides who may see each entry, and in what form. */
export async function toFrames(
  db: Database,
  entries: Entry[],
  { isReplay = false, isFlood = false },
): Promise<Frame[]> {
  const events = entries.filter(
    (entry) => !isGap(entry) && readable(entry) === entry,
  ) as KudosEvent[]
  const drawable = new Set<object>(events)
  const lastOfPeople = events.findLast(({ modelName }) => modelName === 'User')
  const facts = await getFacts(db, events, isReplay)
  return entries.flatMap((entry) => {
    if (!drawable.has(entry)) return isHidden(entry) ? [] : resetFrame(entry.id)
    if (isFlood && entry.modelName === 'User')
      return entry === lastOfPeople ? resetFrame(entry.id) : []
    return frameOf(entry as KudosEvent, facts) ?? []
  })
}

/** An invalid record makes pages reload, which would give a private one away. */
function isHidden(entry: Entry): boolean {
  if (isGap(entry)) return false
  const past = entry.action === 'update' ? entry.before : recordOf(entry)
  return recordOf(entry).isPrivate === true && past?.isPrivate === true
}

function frameOf(event: KudosEvent, facts: Facts): Frame | undefined {
  switch (event.modelName) {
    case 'Kudo':
      return kudoFrame(event, facts)
    case 'User':
      return userFrame(event)
    case 'Value':
      return {
        ...addressed('everyone', present(event, valueOf)),
        wall: control('reset', event.id),
      }
    case 'Reaction':
      return reactionFrame(event, facts)
    case 'Comment':
      return activityFrame(
        event.action === 'delete'
          ? removal(event, { kudoId: event.deleted.kudoId })
          : present(event, (comment) => ({ ...comment, author: facts.person(comment.authorId) })),
        facts,
      )
    case 'Notification': {
      const { userId } = recordOf(event)
      const unread = facts.unread.get(userId ?? '') ?? 0
      const withCount = { ...present(event, (notification) => notification), unread }
      return userId ? addressed([userId], withCount) : undefined
    }
    case 'Import':
      return event.action === 'update' ? addressed([event.after.adminId], event) : undefined
    case 'Alert':
      return event.action === 'create' ? addressed([event.created.userId], event) : undefined
    case 'Letter':
    case 'Revocation':
      return undefined
  }
}

/** A wall is told nothing about people, and reloads its few cards when one of them changes. */
function userFrame(event: EventOf<'User'>): Frame {
  const shown = present(event, (user) => ({ ...personOf(user), isActive: !user.deactivatedAt }))
  const wall = event.action === 'create' ? undefined : control('reset', event.id)
  return { ...addressed('everyone', shown), wall }
}

/** Whose reaction was taken back is for those who saw it happen, and for that person's own pages. */
function reactionFrame(event: EventOf<'Reaction'>, facts: Facts): Frame | undefined {
  const withPerson = <T extends { userId?: string }>(reaction: T): T => ({
    ...reaction,
    person: facts.person(reaction.userId ?? ''),
  })
  if (event.action !== 'delete') return activityFrame(present(event, withPerson), facts)

  const { kudoId, userId = '' } = event.deleted
  const whole = activityFrame({ ...event, deleted: withPerson(event.deleted) }, facts)
  const bare = facts.isReplay && activityFrame(removal(event, { kudoId }), facts)
  if (!bare) return whole
  const own = whole?.everyone ?? whole?.personal?.get(userId)
  return own ? { ...bare, personal: new Map(bare.personal).set(userId, own) } : bare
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
