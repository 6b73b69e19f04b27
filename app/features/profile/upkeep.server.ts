import { voidLinksBy } from '#app/features/accounts/links.server.ts'
import { reindex, reindexKudosOf } from '#app/features/kudos/indexer.server.ts'
import { isActiveAdmin } from '#app/features/people/people.server.ts'
import { nameKeyOf, nameOf } from '#app/features/people/person.ts'
import type { Services } from '#app/platform/context.server.ts'
import type { Database } from '#app/platform/database/db.server.ts'
import { type Filter, idIn, is } from '#app/platform/database/filters.server.ts'
import { keepConsuming, redoAfterGap, type Running } from '#app/platform/jobs/consumer.server.ts'
import { recordOf } from '#app/pulse/index.ts'
import { forget } from './deletion.server.ts'

/** Carries each rename, demotion and deletion through to everything that depends on it, whoever made it. */
export function startPeopleUpkeep(services: Services): Promise<Running> {
  const { db, pulse } = services
  const redoAll = async (): Promise<void> => {
    await refreshNameKeys(db, is('_id', '$ne', null))
    await reindex(db)
  }
  return keepConsuming(
    {
      name: 'people-upkeep',
      open: (name) => pulse.user.stream({ name, onHistoryLost: redoAfterGap(pulse, redoAll) }),
      prepare: () => refreshNameKeys(db, is('nameKey', '$eq', null)),
      handle: async (events) => {
        await refreshNameKeys(db, idIn(events.map((event) => recordOf(event).id)))
        await forget(
          services,
          events.flatMap((event) => (event.action === 'delete' ? event.deleted : [])),
        )
        for (const event of events) {
          if (event.action !== 'update') continue
          const { before, after } = event
          if (before?.role !== 'MEMBER' && !(await isActiveAdmin(db, after.id)))
            await voidLinksBy(db, after.id)
          const isSame = before?.firstName === after.firstName && nameOf(before) === nameOf(after)
          if (!isSame) await reindexKudosOf(db, after.id, before ?? undefined)
        }
      },
    },
    services,
  )
}

async function refreshNameKeys(db: Database, which: Filter): Promise<void> {
  for await (const user of db.users
    .where(which)
    .select('_id', 'firstName', 'lastName', 'nameKey')
    .all()) {
    const { _id, firstName, lastName } = user
    const nameKey = nameKeyOf(user)
    if (user.nameKey !== nameKey)
      await db.users.where({ _id, firstName, lastName }).update({ nameKey })
  }
}
