// The event log holds each record as it was. For a former member, it may hold no more than the
// collections do: no name, and no text that was deleted or edited away.
import { formerMember } from '#app/features/people/person.ts'
import type { Services } from '#app/platform/context.server.ts'
import type { Database } from '#app/platform/database/db.server.ts'
import type { KudosPulse } from '#app/platform/database/events.server.ts'
import { objectId } from '#app/platform/database/filters.server.ts'
import { isId } from '#app/platform/ids.ts'
import { keepConsuming, type Running } from '#app/platform/jobs/consumer.server.ts'
import type { PulseDeleteEvent } from '#app/pulse/index.ts'

/** The fields that name whose text a record holds, the author's first. */
const PARTIES = { Kudo: ['senderId', 'recipientIds'], Comment: ['authorId'] } as const

/** All that its author wrote, which for a kudo includes the description of its picture. */
function textOf(model: string, record: Record<string, unknown> = {}): Record<string, unknown> {
  const { message = '', mentions = null, picture = null } = record
  return { message, mentions, ...(model === 'Kudo' && { picture }) }
}

export async function redactPeople(pulse: KudosPulse, userIds: string[]): Promise<void> {
  for (const [model, fields] of Object.entries(PARTIES)) {
    const ids = await pulse.$log.recordIds(model, fields, userIds)
    const current = new Map((await pulse.$records(model, ids)).map((record) => [record.id, record]))
    for (const id of ids) {
      const record = current.get(id)
      if (!record || userIds.includes(String(record[fields[0]])))
        await pulse.$log.redact(model, id, textOf(model, record))
    }
  }
  for (const userId of userIds) {
    const { id, isFormer, ...nameless } = formerMember(userId)
    await pulse.$log.redact('User', userId, { ...nameless, email: '' })
  }
}

/** For a former member's text that is deleted after they have left. */
export function startRedactor(
  model: keyof typeof PARTIES,
): (services: Services) => Promise<Running> {
  const partiesOf = (record: Record<string, unknown>): string[] =>
    PARTIES[model].flatMap((field) => record[field]).filter(isId)
  return ({ db, pulse, log }) =>
    keepConsuming<PulseDeleteEvent<Record<string, unknown>>>(
      {
        name: `forget-${model.toLowerCase()}s`,
        open: (name) => {
          const options = { name, delete: {}, onHistoryLost: () => {} }
          return model === 'Kudo' ? pulse.kudo.stream(options) : pulse.comment.stream(options)
        },
        handle: async (events) => {
          const here = await getStillHere(
            db,
            events.flatMap(({ deleted }) => partiesOf(deleted)),
          )
          for (const { deleted } of events) {
            if (!partiesOf(deleted).every((id) => here.has(id)))
              await pulse.$log.redact(model, deleted.id, textOf(model))
          }
        },
      },
      { db, log },
    )
}

/** Those who have an account. With the driver, so that an invalid one counts too. */
export async function getStillHere(db: Database, ids: string[]): Promise<Set<string>> {
  const among = { _id: { $in: [...new Set(ids)].filter(isId).map(objectId) } }
  return new Set((await db.$mongo.collection('users').distinct('_id', among)).map(String))
}
