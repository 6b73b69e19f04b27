import { present, type Publisher } from '#app/live/server/publisher.server.ts'
import type { PulseEvent } from '#app/pulse/index.ts'
import { type Person, personOf } from './person.ts'

declare module '#app/live/events.ts' {
  interface LiveEvents {
    User: PulseEvent<Person & { isActive: boolean }>
  }
}

export const personPublisher: Publisher<'User'> = {
  model: 'User',
  deliver: (events) =>
    events.map((event) => ({
      to: 'everyone',
      event: present(event, (user) => ({ ...personOf(user), isActive: !user.deactivatedAt })),
    })),
  comesInBulk: true,
  bans: (event) =>
    event.action === 'delete' || (event.action === 'update' && Boolean(event.after.deactivatedAt)),
}
