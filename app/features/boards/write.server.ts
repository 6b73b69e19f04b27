import { z } from 'zod'
import { getCompany } from '#app/features/company/company.server.ts'
import { getPeople, IS_ACTIVE } from '#app/features/people/people.server.ts'
import { getTypedPeople } from '#app/features/people/typed-people.server.ts'
import type { Services } from '#app/platform/context.server.ts'
import { inBatches } from '#app/platform/database/batches.server.ts'
import { type Database, isDuplicate, type Row } from '#app/platform/database/db.server.ts'
import { type Filter, idIn, is } from '#app/platform/database/filters.server.ts'
import { checkbox, requestId, text } from '#app/platform/http/fields.server.ts'
import { countAttempt } from '#app/platform/http/rate-limits.server.ts'
import { Refusal } from '#app/platform/http/refusal.ts'
import { MAX_THANKS, MAX_TITLE } from './board.ts'
import { IS_OPEN } from './boards.server.ts'
import { reminderTime, requireFutureTime } from './times.server.ts'

export const changeSchema = z.object({
  title: text('Title', { max: MAX_TITLE }),
  deliverAt: text('The delivery date', { max: 100 }),
})

export const boardSchema = changeSchema.extend({
  recipientId: text('The recipient', { min: 0, max: 100 }),
  /** A name or an address, in place of the ID. */
  to: text('For', { min: 0, max: 300 }),
  isPrivate: checkbox('isPrivate'),
  requestId,
})

export const thanksSchema = z.object({
  message: text('Message', { max: MAX_THANKS, isMultiline: true }),
})

type Draft = z.output<typeof boardSchema>
type Started = { id: string; isPrivate: boolean }

/** A `requestId` that has made a board already changes that one, which then never turns public. */
export async function startBoard(
  services: Services,
  organiserId: string,
  draft: Draft,
): Promise<Started> {
  const { db } = services
  const { title, isPrivate, requestId } = draft
  const recipientId = await recipientOf(db, organiserId, draft)
  await countAttempt(services, ['send', organiserId])

  const earlier = db.boards.where({ organiserId, recipientId, requestId })
  const first = requestId && (await earlier.select('_id', 'isPrivate', 'deliveredAt').first())
  if (first) {
    if (isPrivate) await earlier.update({ isPrivate })
    if (!first.deliveredAt) await changeBoard(db, first._id, draft)
    return { id: first._id, isPrivate: isPrivate || first.isPrivate }
  }

  const deliverAt = requireFutureTime(draft.deliverAt, (await getCompany(db)).timeZone)
  try {
    const board = {
      recipientId,
      organiserId,
      title,
      isPrivate,
      deliverAt,
      requestId: requestId || null,
    }
    return { id: await createBoard(db, board), isPrivate }
  } catch (error) {
    if (!isDuplicate(error, 'requestId')) throw error
    return startBoard(services, organiserId, draft)
  }
}

/** Gives its ID. */
export async function createBoard(
  db: Database,
  board: Pick<Row<'Board'>, 'recipientId' | 'title' | 'deliverAt'> & Partial<Row<'Board'>>,
): Promise<string> {
  const { _id } = await db.boards.create({
    ...{ organiserId: null, occasion: null, year: null, requestId: null },
    ...{ isPrivate: false, inviteeIds: [], thanks: null },
    ...{ deliveredAt: null, remindAt: null, openedAt: null },
    ...board,
  })
  return _id
}

async function recipientOf(db: Database, organiserId: string, draft: Draft): Promise<string> {
  const refuse = (message: string): Refusal => new Refusal('recipientId', message)
  const typed = await getTypedPeople(db, draft.to)
  if (typed.problem) throw new Refusal('to', typed.problem)
  const [id, ...more] = new Set(
    [draft.recipientId, ...typed.people.map(({ id }) => id)].filter(Boolean),
  )
  if (!id) throw refuse('Choose a recipient for the board.')
  if (more.length > 0) throw refuse('A board has one recipient.')
  if (id === organiserId) throw refuse('You cannot be the recipient of your own board.')
  if ((await getPeople(db, [id], IS_ACTIVE)).length === 0)
    throw refuse('The recipient is not on the team.')
  return id
}

export async function changeBoard(
  db: Database,
  id: string,
  { title, ...typed }: { title?: string; deliverAt: string },
): Promise<void> {
  const { timeZone } = await getCompany(db)
  const deliverAt = requireFutureTime(typed.deliverAt, timeZone)
  const changes = {
    ...(title && { title }),
    deliverAt,
    remindAt: reminderTime(deliverAt, timeZone),
  }
  if (!(await db.boards.where({ _id: id }).where(IS_OPEN).update(changes)))
    throw new Refusal('form', 'This board has been delivered, and can no longer be changed.')
}

/** The condition on the write is what delivers a board once, whoever tries and however often. */
export async function deliverBoards(db: Database, which: Filter, now = new Date()): Promise<void> {
  await db.boards.where(which).where(IS_OPEN).updateAndCount({ deliveredAt: now, remindAt: null })
}

/** Whether its recipient has yet to see it. */
export async function isUnopened(db: Database, id: string): Promise<boolean> {
  return !(await db.boards.where({ _id: id }).select('openedAt').first())?.openedAt
}

export async function markOpened(db: Database, id: string): Promise<void> {
  await db.boards
    .where({ _id: id })
    .where(is('openedAt', '$eq', null))
    .update({ openedAt: new Date() })
}

export async function setThanks(db: Database, id: string, thanks: string): Promise<void> {
  await db.boards.where({ _id: id }).update({ thanks })
}

/** Gives whether it was deleted. `only` keeps it if it has changed in the meantime. */
export async function deleteBoard(db: Database, id: string, only?: Filter): Promise<boolean> {
  const board = db.boards.where({ _id: id })
  const isDeleted = Boolean(await (only ? board.where(only) : board).delete())
  if (isDeleted) await deleteRemainsOfBoards(db, [id])
  return isDeleted
}

/** The notifier does this again for each deletion, which covers a crash and other writers. */
export async function deleteRemainsOfBoards(db: Database, boardIds: string[]): Promise<void> {
  if (boardIds.length === 0) return
  const ofBoards = idIn(boardIds, 'boardId')
  await db.boardNotices.where(ofBoards).deleteAndCount()
  for await (const notes of inBatches(db.notes.select('_id'), ofBoards)) {
    const ids = notes.map(({ _id }) => _id)
    await db.pictures.where(idIn(ids, 'noteId')).deleteAndCount()
    await db.notes.where(idIn(ids)).deleteAndCount()
  }
}
