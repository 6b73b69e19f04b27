import { getPeople, lookupOf } from '#app/features/people/people.server.ts'
import { type Audience, currentOf } from '#app/live/events.ts'
import {
  type Delivery,
  present,
  type Publisher,
  removal,
} from '#app/live/server/publisher.server.ts'
import type { EventOf } from '#app/platform/database/events.server.ts'
import type { PulseEvent } from '#app/pulse/index.ts'
import { getTallies, namedIn } from './activity.server.ts'
import { peopleOn, toCard } from './cards.server.ts'
import type { Card } from './kudo.ts'
import { toKudo } from './kudos.server.ts'
import { audienceOf, type Parties } from './permissions.ts'

declare module '#app/live/events.ts' {
  interface LiveEvents {
    Kudo: PulseEvent<Card>
  }
}

export const kudoPublisher: Publisher<'Kudo'> = {
  model: 'Kudo',
  async deliver(events, { db, isReplay, known }) {
    const kudos = events.flatMap((event) => currentOf(event) ?? [])
    // A kudo that has only just been made has no reactions or comments to count.
    const older = events.flatMap((event) =>
      isReplay || event.action === 'update' ? (currentOf(event)?.id ?? []) : [],
    )
    const tallies = await getTallies(db, older)
    const named = [...kudos.flatMap(peopleOn), ...namedIn(tallies)]
    const person = lookupOf(await known.get('User', named, (ids) => getPeople(db, ids)))

    return events.flatMap((event) => {
      const deliveries: Delivery[] = []
      const losers = whoLosesSight(event)
      if (losers) deliveries.push({ to: losers, event: removal(event) })
      const kudo = currentOf(event)
      if (kudo) {
        const shown = present(event, (record) => toCard(toKudo(record), person, tallies))
        deliveries.push({ to: audienceOf(kudo), event: shown })
      }
      return deliveries
    })
  },
  isSecret: ({ isPrivate }) => isPrivate === true,
}

/**
 * The kudo's earlier audience, if this change may hide it from some of them. To those it looks
 * deleted.
 */
export function whoLosesSight(event: EventOf<'Kudo'>): Audience | undefined {
  if (event.action === 'create' || currentOf(event)?.isPrivate === false) return undefined
  const former = event.action === 'delete' ? event.deleted : event.before
  // With no pre-image, the kudo may have been on anyone's page.
  return former?.senderId ? audienceOf(former as Parties) : 'everyone'
}
