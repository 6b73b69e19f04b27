import { addressed, type Frame, message } from '#app/live/server/envelope.server.ts'
import type { Facts } from '#app/live/server/facts.server.ts'
import { present, removal } from '#app/live/server/publisher.server.ts'
import type { EventOf } from '#app/platform/database/events.server.ts'
import { toCard } from './cards.server.ts'
import { toKudo } from './kudos.server.ts'
import { type Audience, audienceOf, type Parties } from './permissions.ts'

export function kudoFrame(event: EventOf<'Kudo'>, { person, tallies, onWall }: Facts): Frame {
  const removedFor = (audience: Audience): Frame => {
    const frame = addressed(audience, removal(event))
    return { ...frame, wall: frame.everyone }
  }
  if (event.action === 'delete') return removedFor(formerAudience(event.deleted))

  const kudo = toKudo(event.action === 'create' ? event.created : event.after)
  const audience = audienceOf(kudo)
  const shown = addressed(
    audience,
    present(event, () => toCard(kudo, person, tallies)),
  )
  if (audience === 'everyone') {
    const wall = onWall.has(kudo.id)
      ? message(present(event, () => toCard(kudo, person)))
      : undefined
    return { ...shown, wall }
  }
  if (event.action === 'create') return shown

  // Whoever loses sight of a kudo sees it deleted.
  const lost = removedFor(formerAudience(event.before))
  return { ...lost, personal: new Map([...(lost.personal ?? []), ...(shown.personal ?? [])]) }
}

/** With no pre-image, it may have been on any page. */
function formerAudience(kudo: { senderId?: string } | null): Audience {
  return kudo?.senderId ? audienceOf(kudo as Parties) : 'everyone'
}
