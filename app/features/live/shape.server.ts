import type { PulseEvent } from '#app/pulse/index.ts'

/** A deletion that tells nothing but the ID. */
export function removal(event: PulseEvent<unknown>, recordId: string): PulseEvent<never> {
  const { id, modelName } = event
  return { id, modelName, action: 'delete', deleted: { id: recordId } as never }
}

/** The same event with each whole record in another form. */
export function mapRecords<T, U>(event: PulseEvent<T>, map: (record: T) => U): PulseEvent<U> {
  if (event.action === 'create') return { ...event, created: map(event.created) }
  if (event.action === 'update') {
    return { ...event, before: event.before && map(event.before), after: map(event.after) } as never
  }
  const isWhole = Object.keys(event.deleted).length > 1
  return { ...event, deleted: isWhole ? map(event.deleted as T) : event.deleted } as never
}
