import { newestFirst } from '#app/platform/database/batches.server.ts'
import type { Database } from '#app/platform/database/db.server.ts'
import { objectId } from '#app/platform/database/filters.server.ts'
import { soundIn } from '#app/platform/database/sound-records.server.ts'
import type { ViewerRead } from '#app/platform/database/viewer-read.server.ts'
import { describeNotices } from './describe.server.ts'
import type { ShownNotice } from './notice.ts'

const PAGE = 30
const IS_UNREAD = { readAt: null, ...soundIn('notices') }

/** By user ID. Someone with no unread notice is left out. */
export async function getUnreadCounts(
  db: Database,
  userIds: string[],
): Promise<Map<string, number>> {
  if (userIds.length === 0) return new Map()
  const $match = { userId: { $in: userIds.map(objectId) }, ...IS_UNREAD }
  const counts = await db.$mongo
    .collection('notices')
    .aggregate([{ $match }, { $group: { _id: '$userId', count: { $sum: 1 } } }])
    .toArray()
  return new Map(counts.map(({ _id, count }) => [String(_id), count]))
}

export const UNREAD_COUNT: ViewerRead<number> = {
  name: 'unreadCount',
  from: 'notices',
  where: { field: 'userId', is: '$userId' },
  pipeline: [{ $match: IS_UNREAD }, { $count: 'count' }],
  toValue: ([row]) => row?.count ?? 0,
}

export async function getNotices(
  db: Database,
  userId: string,
  before?: string,
): Promise<{ notices: ShownNotice[]; older?: string }> {
  const { rows, older } = await newestFirst(db.notices.where({ userId }), PAGE, before)
  return { notices: await describeNotices(db, rows), older }
}
