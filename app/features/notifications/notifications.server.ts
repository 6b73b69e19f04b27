import { getKudos } from '#app/features/kudos/kudos.server.ts'
import { canSee } from '#app/features/kudos/permissions.ts'
import { getDirectory } from '#app/features/people/people.server.ts'
import { newestFirst } from '#app/platform/database/batches.server.ts'
import type { Database } from '#app/platform/database/db.server.ts'
import { idIn, is, objectId } from '#app/platform/database/filters.server.ts'
import { soundIn } from '#app/platform/database/sound-records.server.ts'
import { shorten } from '#app/platform/text.ts'
import type { Notification } from './notification.ts'

const PAGE = 30

/** By user ID. Someone with none is left out. */
export async function getUnreadCounts(
  db: Database,
  userIds: string[],
): Promise<Map<string, number>> {
  if (userIds.length === 0) return new Map()
  const counts = await db.$mongo
    .collection('notifications')
    .aggregate([
      {
        $match: {
          userId: { $in: userIds.map(objectId) },
          readAt: null,
          ...soundIn('notifications'),
        },
      },
      { $group: { _id: '$userId', count: { $sum: 1 } } },
    ])
    .toArray()
  return new Map(counts.map(({ _id, count }) => [String(_id), count]))
}

export async function getNotifications(
  db: Database,
  userId: string,
  before?: string,
): Promise<{ notifications: Notification[]; older?: string }> {
  const { rows, older } = await newestFirst(db.notifications.where({ userId }), PAGE, before)
  const [kudos, comments, person] = await Promise.all([
    getKudos(
      db,
      rows.map(({ kudoId }) => kudoId),
    ),
    db.comments
      .where(idIn(rows.flatMap(({ commentId }) => commentId ?? [])))
      .select('_id', 'message', 'mentions')
      .all(),
    getDirectory(
      db,
      rows.map(({ actorId }) => actorId),
    ),
  ])

  const notifications = rows.flatMap((row): Notification | [] => {
    const kudo = kudos.get(row.kudoId)
    const cause = row.commentId ? comments.find(({ _id }) => _id === row.commentId) : kudo
    if (!kudo || !cause || !canSee(userId, kudo)) return []
    const isMentioned = cause.mentions?.some((mention) => mention.userId === userId)
    const isThanked = !row.commentId && kudo.recipientIds.includes(userId)
    return {
      id: row._id,
      kudoId: kudo.id,
      deed: isThanked
        ? 'thanked you'
        : isMentioned || !row.commentId
          ? 'mentioned you'
          : 'commented',
      actor: person(row.actorId),
      excerpt: shorten(cause.message, 200),
      createdAt: row.createdAt.toISOString(),
      isRead: Boolean(row.readAt),
    }
  })
  return { notifications, older }
}

/** With `upTo`, one that arrived while the page was loading stays unread. */
export async function markRead(db: Database, userId: string, upTo?: string): Promise<void> {
  const unread = db.notifications.where({ userId }).where(is('readAt', '$eq', null))
  await (upTo ? unread.where(is('_id', '$lte', objectId(upTo))) : unread).updateAndCount({
    readAt: new Date(),
  })
}
