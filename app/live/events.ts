import type { Comment } from '#app/features/comments/comment.ts'
import type { Activity, Card } from '#app/features/kudos/kudo.ts'
import type { Person } from '#app/features/people/person.ts'
import type { Reaction } from '#app/features/reactions/reaction.ts'
import type { Value } from '#app/features/values/value.ts'
import type { PulseEvent } from '#app/pulse/index.ts'

type Change<Model, T, Extra = unknown> = PulseEvent<T> & { modelName: Model } & Extra

/** The kudo's activity when the event was sent. To set it twice does no harm, as adding one would. */
type OnKudo = { kudoId: string; activity: Activity }

/** A Pulse event as a page gets it: cut down to what the viewer may see, and filled in for drawing. */
export type LiveEvent =
  | Change<'Kudo', Card>
  | Change<'User', Person & { isActive: boolean }>
  | Change<'Value', Value>
  | Change<'Reaction', Reaction, OnKudo>
  | Change<'Comment', Comment, OnKudo>
  | Change<'Notification', { id: string }, { unread: number }>
  | Change<'Import', { id: string }>
  | Change<'Alert', { id: string }>

/** The record that an event leaves behind, unless it is a deletion. */
export function currentOf<T>(event: PulseEvent<T>): T | undefined {
  return event.action === 'create'
    ? event.created
    : event.action === 'update'
      ? event.after
      : undefined
}

export function subjectOf(event: PulseEvent<{ id: string }>): string {
  return event.action === 'delete' ? event.deleted.id : (currentOf(event)?.id ?? '')
}

/** A list with the event's record replaced, added at the end, or taken out. */
export function withChange<T extends { id: string }>(list: T[], event: PulseEvent<T>): T[] {
  const index = list.findIndex(({ id }) => id === subjectOf(event))
  const current = currentOf(event)
  if (index === -1) return current ? [...list, current] : list
  return current ? list.with(index, current) : list.toSpliced(index, 1)
}
