import { getPeople, IS_ACTIVE } from '#app/features/people/people.server.ts'
import type { Database } from '#app/platform/database/db.server.ts'
import { allOf, anyOf, type Filter, is, objectId } from '#app/platform/database/filters.server.ts'
import { type Board, type BoardCard } from './board.ts'
import {
  BOARD_FIELDS,
  deliveredTo,
  IS_DELIVERED,
  IS_OPEN,
  IS_PUBLIC,
  requireBoard,
  toBoard,
  visibleTo,
} from './boards.server.ts'
import { getBoardCards } from './cards.server.ts'

export const SOONEST = { deliveredAt: 1, deliverAt: 1 } as const
const LATEST = { deliverAt: -1 } as const
export const LAST_DELIVERED = { deliveredAt: -1, _id: -1 } as const
export type Order = typeof SOONEST | typeof LATEST | typeof LAST_DELIVERED

const LISTED = { open: 100, mine: 50, delivered: 24 }
const ROOM_FOR_LEAVERS = 20

/**
 * The boards page's lists. `older` is the cursor for more delivered boards, and later pages have
 * only those.
 */
export async function getListedBoards(
  db: Database,
  viewerId: string,
  before?: string,
): Promise<{ cards: BoardCard[]; older?: string }> {
  const rest = before ? await deliveredBefore(db, viewerId, before) : IS_DELIVERED
  const isMine = anyOf(is('organiserId', '$eq', viewerId), deliveredTo(viewerId))
  const [delivered, ...others] = await Promise.all([
    readBoards(db, allOf(rest, visibleTo(viewerId)), LAST_DELIVERED, LISTED.delivered + 1),
    before ? [] : readBoards(db, allOf(isMine, visibleTo(viewerId)), LATEST, LISTED.mine),
    before ? [] : readBoards(db, allOf(IS_OPEN, visibleTo(viewerId)), SOONEST, LISTED.open),
    before ? [] : readInvited(db, viewerId, LISTED.open),
  ])
  const page = delivered.slice(0, LISTED.delivered)
  return {
    cards: await cardsOf(db, viewerId, [...page, ...others.flat()]),
    older: delivered.length > page.length ? page.at(-1)?.id : undefined,
  }
}

/** The latest public boards that were delivered since that time, to people who are still active. */
export async function getDeliveredInTheOpen(
  db: Database,
  since: number,
  limit: number,
): Promise<Board[]> {
  const isRecent = allOf(is('deliveredAt', '$gt', new Date(since)), IS_PUBLIC)
  const boards = await readBoards(db, isRecent, LAST_DELIVERED, limit + ROOM_FOR_LEAVERS)
  const recipientIds = boards.map(({ recipientId }) => recipientId)
  const active = new Set((await getPeople(db, recipientIds, IS_ACTIVE)).map(({ id }) => id))
  return boards.filter(({ recipientId }) => active.has(recipientId)).slice(0, limit)
}

async function deliveredBefore(db: Database, viewerId: string, id: string): Promise<Filter> {
  const at = new Date((await requireBoard(db, viewerId, id)).deliveredAt ?? Date.now())
  return allOf(
    is('deliveredAt', '$lte', at),
    anyOf(is('deliveredAt', '$lt', at), is('_id', '$lt', objectId(id))),
  )
}

/**
 * The open boards that the viewer is invited to. A list of invitees may be long, so it is not read,
 * and holds only the viewer.
 */
async function readInvited(db: Database, viewerId: string, limit: number): Promise<Board[]> {
  const isInvited = allOf(is('inviteeIds', '$eq', viewerId), IS_OPEN, visibleTo(viewerId))
  const boards = await readBoards(db, isInvited, SOONEST, limit)
  return boards.map((board) => ({ ...board, inviteeIds: [viewerId] }))
}

export async function readBoards(
  db: Database,
  which: Filter,
  order: Order,
  limit: number,
): Promise<Board[]> {
  const boards = db.boards.where(which).select(...BOARD_FIELDS)
  return (await boards.orderBy(order).limit(limit).all()).map(toBoard)
}

/** Makes one card for each board. If a board is given twice, its last copy wins. */
function cardsOf(db: Database, viewerId: string, boards: Board[]): Promise<BoardCard[]> {
  const distinct = new Map(boards.map((board) => [board.id, board]))
  return getBoardCards(db, [...distinct.values()], viewerId)
}
