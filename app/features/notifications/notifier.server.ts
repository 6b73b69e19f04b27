// A stream delivers an event at least once. A unique index makes that one notification.
import { getKudos } from '#app/features/kudos/kudos.server.ts'
import { partiesOf } from '#app/features/kudos/permissions.ts'
import { deleteRemainsOf } from '#app/features/kudos/write.server.ts'
import type { Services } from '#app/platform/context.server.ts'
import type { Database } from '#app/platform/database/db.server.ts'
import { isNews } from '#app/platform/database/events.server.ts'
import { idIn, is, objectId } from '#app/platform/database/filters.server.ts'
import { isId } from '#app/platform/ids.ts'
import { keepConsuming, type Running } from '#app/platform/jobs/consumer.server.ts'

type Cause = {
  userIds: readonly string[]
  actorId: string
  kudoId: string
  commentId?: string
  at: Date
}

/** The gap is reported by Pulse's health and log. What came after it still deserves its notice. */
const onHistoryLost = (): void => {}

export function startKudoNotifier(services: Services): Promise<Running> {
  const { db, pulse } = services
  return keepConsuming(
    {
      name: 'notify-kudos',
      open: (name) => pulse.kudo.stream({ name, onHistoryLost }),
      handle: async (events) => {
        const causes = events.flatMap((event): Cause | [] => {
          if (event.action === 'delete' || (event.action === 'create' && !isNews(event))) return []
          const kudo = event.action === 'create' ? event.created : event.after
          const told = event.action === 'create' ? [] : (event.before ?? kudo).recipientIds
          const userIds = kudo.recipientIds.filter((id) => !told.includes(id))
          return {
            userIds,
            actorId: kudo.senderId,
            kudoId: kudo.id,
            at: kudo.editedAt ?? kudo.createdAt,
          }
        })
        await notify(db, causes)

        const edited = events.flatMap((event) => (event.action === 'update' ? event.after.id : []))
        for (const kudo of (await getKudos(db, edited)).values()) {
          const parties = partiesOf(kudo).filter(isId).map(objectId)
          await db.notifications
            .where({ kudoId: kudo.id })
            .where(is('userId', '$nin', parties))
            .deleteAndCount()
        }
        await deleteRemainsOf(
          db,
          events.flatMap((event) => (event.action === 'delete' ? event.deleted.id : [])),
        )
      },
    },
    services,
  )
}

export function startCommentNotifier(services: Services): Promise<Running> {
  const { db, pulse } = services
  return keepConsuming(
    {
      name: 'notify-comments',
      open: (name) => pulse.comment.stream({ name, create: {}, delete: {}, onHistoryLost }),
      handle: async (events) => {
        const comments = events.flatMap((event) =>
          event.action === 'create' && isNews(event) ? event.created : [],
        )
        const kudoIds = comments.map(({ kudoId }) => kudoId)
        const kudos = await getKudos(db, kudoIds)
        await notify(
          db,
          comments.flatMap(({ id, kudoId, authorId, createdAt }) => {
            const kudo = kudos.get(kudoId)
            return kudo
              ? {
                  userIds: partiesOf(kudo),
                  actorId: authorId,
                  kudoId,
                  commentId: id,
                  at: createdAt,
                }
              : []
          }),
        )

        // A comment may have been written, or noticed, just as its kudo was deleted.
        const left = await getKudos(db, kudoIds)
        await deleteRemainsOf(
          db,
          kudoIds.filter((id) => !left.has(id)),
        )
        for (const { deleted } of events.filter((event) => event.action === 'delete')) {
          const about = db.notifications.where({ commentId: deleted.id })
          await (
            deleted.kudoId ? about.where(idIn([deleted.kudoId], 'kudoId')) : about
          ).deleteAndCount()
        }
      },
    },
    services,
  )
}

async function notify(db: Database, causes: Cause[]): Promise<void> {
  const upserts = causes.flatMap(({ userIds, actorId, kudoId, commentId, at }) =>
    userIds
      .filter((userId) => isId(userId) && userId !== actorId)
      .map((userId) => ({
        updateOne: {
          filter: {
            kudoId: objectId(kudoId),
            commentId: commentId ? objectId(commentId) : null,
            userId: objectId(userId),
          },
          update: { $setOnInsert: { actorId: objectId(actorId), readAt: null, createdAt: at } },
          upsert: true,
        },
      })),
  )
  if (upserts.length > 0) await db.$mongo.collection('notifications').bulkWrite(upserts)
}
