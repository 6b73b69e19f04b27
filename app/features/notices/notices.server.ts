// Programs read `Notification`s, so each notice about a kudo has a copy there, under the same ID.
import { inBatches, slicesOf } from '#app/platform/database/batches.server.ts'
import type { Database } from '#app/platform/database/db.server.ts'
import { allOf, type Filter, idIn, is, objectId } from '#app/platform/database/filters.server.ts'
import { insertMissing } from '#app/platform/database/insert-missing.server.ts'
import { isId } from '#app/platform/ids.ts'
import { isAboutKudo, type NoticeKind } from './notice.ts'
import { type Delivery, queueNotices } from './outbox.server.ts'

export type NewNotice = Delivery & {
  userId: string
  kind: NoticeKind
  subjectId: string
  causeId?: string
  actorId?: string
  createdAt?: Date
}

export type StoredNotice = NewNotice & { id: string }

const BOARD_NOTICE_MS = 90 * 86_400_000

/** Tells each person under the bell, and by the channels that they want. A repeat tells nobody. */
export async function notify(db: Database, notices: NewNotice[]): Promise<void> {
  const forOthers = notices.filter(({ userId, actorId }) => isId(userId) && userId !== actorId)
  for (const slice of slicesOf(forOthers)) {
    const stored = await store(db, slice)
    await storeCopies(db, stored.filter(isAboutKudo))
    await queueNotices(db, stored)
  }
}

async function store(db: Database, notices: NewNotice[]): Promise<StoredNotice[]> {
  const now = new Date()
  const records = notices.map((notice) => ({
    subjectId: objectId(notice.subjectId),
    kind: notice.kind,
    userId: objectId(notice.userId),
    causeId: notice.causeId ?? null,
    actorId: notice.actorId ?? null,
    readAt: null,
    createdAt: notice.createdAt ?? now,
    expiresAt: isAboutKudo(notice) ? null : new Date(Number(now) + BOARD_NOTICE_MS),
  }))
  const key = ['subjectId', 'kind', 'userId', 'causeId']
  const ids = await insertMissing(db, 'notices', key, records)
  return notices.flatMap((notice, place) => (ids[place] ? { ...notice, id: ids[place] } : []))
}

async function storeCopies(db: Database, notices: StoredNotice[]): Promise<void> {
  if (notices.length === 0) return
  await insertMissing(db, 'notifications', ['kudoId', 'commentId', 'userId'], notices.map(copyOf))
  // An open page reads a notice as soon as it is stored, which may be before its copy is.
  const isRead = allOf(idIn(notices.map(({ id }) => id)), is('readAt', '$ne', null))
  for (const { _id, readAt } of await db.notices.where(isRead).select('_id', 'readAt').all())
    await db.notifications.where({ _id }).updateAndCount({ readAt })
}

function copyOf({ id, userId, actorId = '', subjectId, causeId, createdAt }: StoredNotice): object {
  return {
    _id: objectId(id),
    userId: objectId(userId),
    actorId: objectId(actorId),
    kudoId: objectId(subjectId),
    commentId: causeId ? objectId(causeId) : null,
    readAt: null,
    createdAt,
  }
}

export async function withdraw(db: Database, which: Filter): Promise<void> {
  for await (const notices of inBatches(db.notices.select('_id'), which)) {
    const these = idIn(notices.map(({ _id }) => _id))
    await db.notifications.where(these).deleteAndCount()
    await db.notices.where(these).deleteAndCount()
  }
}

export function isAbout(subjectId: string): Filter {
  return is('subjectId', '$eq', objectId(subjectId))
}

export function isForNoneOf(userIds: string[]): Filter {
  return is('userId', '$nin', userIds.filter(isId).map(objectId))
}

/** With `upTo`, one that arrived while the page was loading stays unread. */
export async function markRead(db: Database, userId: string, upTo?: string): Promise<void> {
  const unread = allOf(isUnreadBy(userId), ...(upTo ? [is('_id', '$lte', objectId(upTo))] : []))
  await setRead(db, unread, unread)
}

/** Reads one person's notices about a kudo or a board. */
export async function markReadAbout(
  db: Database,
  userId: string,
  subjectId: string,
): Promise<void> {
  const unread = isUnreadBy(userId)
  const isCopyAbout = is('kudoId', '$eq', objectId(subjectId))
  await setRead(db, allOf(unread, isAbout(subjectId)), allOf(unread, isCopyAbout))
}

/** The ID of any of one person's unread notices about a kudo or a board. */
export async function getUnreadId(
  db: Database,
  userId: string,
  subjectId: string,
): Promise<string | undefined> {
  const unread = allOf(isUnreadBy(userId), isAbout(subjectId))
  return (await db.notices.where(unread).select('_id').first())?._id
}

function isUnreadBy(userId: string): Filter {
  return allOf(is('userId', '$eq', objectId(userId)), is('readAt', '$eq', null))
}

/** The notices come first, so that `storeCopies` mends a copy that is stored between the two. */
async function setRead(db: Database, notices: Filter, copies: Filter): Promise<void> {
  const read = { readAt: new Date() }
  await db.notices.where(notices).updateAndCount(read)
  await db.notifications.where(copies).updateAndCount(read)
}
