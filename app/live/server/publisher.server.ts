import type { Audience } from '#app/live/events.ts'
import type { Database, ModelName } from '#app/platform/database/db.server.ts'
import type { EventOf } from '#app/platform/database/events.server.ts'
import { type AnyRecord, type PulseEvent, recordOf } from '#app/pulse/index.ts'
import type { Known } from './known.server.ts'

/**
 * What some of a hub's readers get for one event. A reader gets one delivery of each event: the
 * last that names them, or else the last to everyone.
 */
export type Delivery = {
  to: Audience
  /** Someone who gets nothing, although it is for everyone. */
  except?: string
  event: PulseEvent<unknown>
  /** These readers load their page's data again, and get nothing of the event but its ID. */
  isReload?: true
}

export type DeliveryContext = {
  db: Database
  /** The events are from before their reader came. */
  isReplay: boolean
  known: Known
}

/** How a feature says who may see a model's changes, and in what form. */
export type Publisher<Model extends ModelName = ModelName> = {
  model: Model
  /** Called once for a batch of events, however many readers there are. */
  deliver(events: EventOf<Model>[], context: DeliveryContext): Delivery[] | Promise<Delivery[]>
  /**
   * An invalid record makes all pages reload, unless this says that it is a secret which that would
   * reveal.
   */
  isSecret?(record: Partial<AnyRecord>): boolean
  /**
   * The model's records may change by the thousand. Pages then reload once, in place of the events.
   */
  comesInBulk?: true
  /** For a model whose records grant access, such as users: whether this event ends that access. */
  bans?(event: EventOf<Model>): boolean
}

/** A deletion that shows nothing but the record's ID, and any other fields that are given. */
export function removal(event: PulseEvent<unknown>, fields?: object): PulseEvent<never> {
  const { id, modelName } = event
  const deleted = { id: recordOf(event).id, ...fields } as never
  return { id, modelName, action: 'delete', deleted }
}

/** The event with its record mapped to another form, and without `before`, which no page shows. */
export function present<T, U>(event: PulseEvent<T>, map: (record: T) => U): PulseEvent<U> {
  if (event.action === 'create') return { ...event, created: map(event.created) }
  return event.action === 'update'
    ? { ...event, before: null, after: map(event.after) }
    : removal(event)
}

/** The distinct values of one field in the events' records. A deleted record may lack it. */
export function valuesOf<T, Field extends keyof T>(
  events: PulseEvent<T>[],
  field: Field,
): NonNullable<T[Field]>[] {
  const values = events.map((event) => (recordOf(event) as Partial<T>)[field])
  return [...new Set(values)].filter((value) => value != null)
}
