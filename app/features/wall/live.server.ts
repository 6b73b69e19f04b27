// Walls have a hub of their own, so they get only what these publishers send.
import { boardPublisher, notePublisher } from '#app/features/boards/live.server.ts'
import { isOutInTheOpen } from '#app/features/boards/permissions.ts'
import { getNewestPublicIds } from '#app/features/feed/feed.server.ts'
import { peopleOn, toCard } from '#app/features/kudos/cards.server.ts'
import { toKudo } from '#app/features/kudos/kudos.server.ts'
import { kudoPublisher, whoLosesSight } from '#app/features/kudos/live.server.ts'
import { getPersonLookup } from '#app/features/people/people.server.ts'
import { currentOf } from '#app/live/events.ts'
import {
  type Delivery,
  present,
  type Publisher,
  removal,
} from '#app/live/server/publisher.server.ts'
import { type PulseEvent, recordOf } from '#app/pulse/index.ts'
import { getWallBoardIds } from './boards.server.ts'
import { WALL_KEPT } from './size.ts'

/** Only the kudos that a wall shows now, without their reactions and comments. */
const kudos: Publisher<'Kudo'> = {
  model: 'Kudo',
  isSecret: kudoPublisher.isSecret,
  async deliver(events, { db }) {
    const named = events.flatMap((event) => currentOf(event) ?? []).flatMap(peopleOn)
    const [onWall, person] = await Promise.all([
      getNewestPublicIds(db, WALL_KEPT),
      getPersonLookup(db, named),
    ])
    return events.flatMap((event): Delivery | [] => {
      if (whoLosesSight(event) === 'everyone') return { to: 'everyone', event: removal(event) }
      const kudo = currentOf(event)
      if (!kudo || kudo.isPrivate || !onWall.includes(kudo.id)) return []
      return { to: 'everyone', event: present(event, (record) => toCard(toKudo(record), person)) }
    })
  },
}

/** A wall gets no events about people. It reloads its few cards when anyone changes. */
const people: Publisher<'User'> = {
  model: 'User',
  comesInBulk: true,
  deliver: (events) => events.filter(({ action }) => action !== 'create').map(reload),
}

const values: Publisher<'Value'> = { model: 'Value', deliver: (events) => events.map(reload) }

const company: Publisher<'Company'> = { model: 'Company', deliver: (events) => events.map(reload) }

/** Boards seldom change once they are on a wall, so it reloads for those too. */
const boards: Publisher<'Board'> = {
  model: 'Board',
  isSecret: boardPublisher.isSecret,
  deliver: (events) =>
    events
      .filter(
        (event) =>
          isOutInTheOpen(recordOf(event)) ||
          isOutInTheOpen((event.action === 'update' && event.before) || {}),
      )
      .map(reload),
}

const notes: Publisher<'Note'> = {
  model: 'Note',
  isSecret: notePublisher.isSecret,
  async deliver(events, { db }) {
    const onWall = await getWallBoardIds(db)
    return events.filter((event) => onWall.includes(recordOf(event).boardId ?? '')).map(reload)
  },
}

export const WALL_PUBLISHERS: Publisher[] = [kudos, people, values, company, boards, notes]

function reload(event: PulseEvent<unknown>): Delivery {
  return { to: 'everyone', event, isReload: true }
}
