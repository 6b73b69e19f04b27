import { present, type Publisher } from '#app/live/server/publisher.server.ts'
import type { PulseEvent } from '#app/pulse/index.ts'
import { type Brand, brandOf } from './company.ts'

declare module '#app/live/events.ts' {
  interface LiveEvents {
    Company: PulseEvent<Brand & { id: string }>
  }
}

export const companyPublisher: Publisher<'Company'> = {
  model: 'Company',
  deliver: (events) =>
    events.map((event) => ({
      to: 'everyone',
      event: present(event, (company) => ({ id: company.id, ...brandOf(company) })),
    })),
}
