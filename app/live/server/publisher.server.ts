import { type PulseEvent, recordOf } from '#app/pulse/index.ts'

/** A deletion that tells nothing but the record's ID, and any other fields that are given. */
export function removal(event: PulseEvent<unknown>, fields?: object): PulseEvent<never> {
  const { id, modelName } = event
  const deleted = { id: recordOf(event).id, ...fields } as never
  return { id, modelName, action: 'delete', deleted }
}

/** The event with its record in another form, and without its past, which no page shows any more. */
export function present<T, U>(event: PulseEvent<T>, map: (record: T) => U): PulseEvent<U> {
  if (event.action === 'create') return { ...event, created: map(event.created) }
  return event.action === 'update'
    ? { ...event, before: null, after: map(event.after) }
    : removal(event)
}
