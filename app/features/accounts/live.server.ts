import type { Publisher } from '#app/live/server/publisher.server.ts'
import type { PulseEvent } from '#app/pulse/index.ts'

declare module '#app/live/events.ts' {
  interface LiveEvents {
    Alert: PulseEvent<{ id: string }>
  }
}

export const alertPublisher: Publisher<'Alert'> = {
  model: 'Alert',
  deliver: (events) =>
    events.flatMap((event) =>
      event.action === 'create' ? { to: [event.created.userId], event } : [],
    ),
}
