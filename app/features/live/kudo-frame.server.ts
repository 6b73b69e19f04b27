import { toCard } from '#app/features/kudos/cards.server.ts'
import { toKudo } from '#app/features/kudos/kudos.server.ts'
import { type Audience, audienceOf, type Parties } from '#app/features/kudos/permissions.ts'
import type { EventOf } from '#app/platform/events.server.ts'
import { recordOf } from '#app/pulse/index.ts'
import type { Facts } from './facts.server.ts'
import { addressed, type Frame } from './frame.server.ts'
import { mapRecords, removal } from './shape.server.ts'

export function kudoFrame(raw: EventOf<'Kudo'>, facts: Facts): Frame {
  const event = mapRecords(raw, (record) => toCard(toKudo(record), facts.person, facts.tallies))
  const { id } = recordOf(event)

  if (event.action === 'delete') {
    const audience = event.deleted.senderId ? audienceOf(event.deleted as Parties) : 'everyone'
    return {
      ...onWall(addressed(audience, facts.isReplay ? removal(event, id) : event)),
      retracts: true,
    }
  }

  let audience = audienceOf(event.action === 'create' ? event.created : event.after)
  if (facts.isReplay) {
    const now = facts.kudos.get(id)
    audience = now ? common(audience, audienceOf(now)) : []
  }
  if (event.action === 'create') return onWall(addressed(audience, event))

  // Whoever gains sight of a kudo does not get its past. Whoever loses it sees it deleted.
  const former = event.before ? audienceOf(event.before) : 'everyone'
  const update = addressed(
    audience,
    covers(former, audience) ? event : ({ ...event, before: null } as typeof event),
  )
  if (covers(audience, former)) return onWall(update)
  const lost = addressed(former, removal(event, id))
  const personal = new Map([...(lost.personal ?? []), ...(update.personal ?? [])])
  return { ...onWall(lost), personal, retracts: true }
}

function onWall(frame: Frame): Frame {
  return { ...frame, wall: frame.everyone }
}

function covers(outer: Audience, inner: Audience): boolean {
  return outer === 'everyone' || (inner !== 'everyone' && inner.every((id) => outer.includes(id)))
}

function common(a: Audience, b: Audience): Audience {
  return a === 'everyone' ? b : a.filter((id) => covers(b, [id]))
}
