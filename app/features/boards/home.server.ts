import { readForViewer } from '#app/features/accounts/sessions.server.ts'
import type { Call, Context } from '#app/platform/context.server.ts'
import type { Row } from '#app/platform/database/db.server.ts'
import { allOf, type Filter, is } from '#app/platform/database/filters.server.ts'
import { soundIn } from '#app/platform/database/sound-records.server.ts'
import { VIEWER_ID, type ViewerRead } from '#app/platform/database/viewer-read.server.ts'
import { type Board, type BoardCard, NEWS_MS } from './board.ts'
import { BOARD_FIELDS, getBoards, IS_OPEN, toBoard, visibleTo } from './boards.server.ts'
import { readBoardCards } from './cards.server.ts'
import { LAST_DELIVERED, type Order, readBoards, SOONEST } from './lists.server.ts'
import { canSee } from './permissions.ts'

const INVITED = 20
const OTHERS = 6
/**
 * How many boards are read once for all viewers. It is more than are shown, since a viewer may not
 * see them all.
 */
const SHARED = 2 * OTHERS

/** What `readInvited` gives, as a part of the viewer's read. */
export const INVITED_BOARDS: ViewerRead<Board[]> = {
  name: 'invitedBoards',
  from: 'boards',
  where: { field: 'inviteeIds', is: VIEWER_ID },
  pipeline: [
    { $match: { deliveredAt: null, heldAt: null, ...soundIn('boards') } },
    { $sort: SOONEST },
    { $limit: INVITED },
    { $project: Object.fromEntries(BOARD_FIELDS.map((field) => [field, 1])) },
  ],
  toValue: (rows, viewerId) =>
    rows
      .map((row) => ({ ...row, _id: String(row._id), recipientId: String(row.recipientId) }))
      .map((row) => ({ ...toBoard(row as Row<'Board'>), inviteeIds: [viewerId] }))
      .filter((board) => canSee(viewerId, board)),
}

/**
 * The home page's boards: those that the viewer is invited to, those to come, and those just
 * delivered.
 */
export async function getHomeBoards(call: Call, viewerId: string): Promise<BoardCard[]> {
  const { context } = call
  const isNews = is('deliveredAt', '$gt', new Date(Date.now() - NEWS_MS))
  const lists = await Promise.all([
    firstVisible(context, viewerId, 'open', IS_OPEN, SOONEST),
    firstVisible(context, viewerId, 'delivered', isNews, LAST_DELIVERED),
    readForViewer(call, INVITED_BOARDS),
  ])
  // Of a board's copies the last one wins, since that one knows that the viewer is invited.
  const distinct = new Map(lists.flat().map((board) => [board.id, board]))
  const boards = [...distinct.values()]
  const key = `board cards ${[...distinct.keys()].join()}`
  const { toCard } = await context.sharedReads.get(key, ['Note', 'User', 'Board'], () =>
    readBoardCards(context.db, boards),
  )
  return boards.map((board) => toCard(board, viewerId))
}

async function firstVisible(
  context: Context,
  viewerId: string,
  name: string,
  which: Filter,
  order: Order,
): Promise<Board[]> {
  const { db, sharedReads } = context
  const { boards, privateBoards } = await sharedReads.get(`${name} boards`, ['Board'], async () => {
    const boards = await readBoards(db, which, order, SHARED)
    const privateIds = boards.filter(({ isPrivate }) => isPrivate).map(({ id }) => id)
    return { boards, privateBoards: await getBoards(db, privateIds) }
  })
  const visible = boards.filter((board) =>
    canSee(viewerId, { ...board, inviteeIds: privateBoards.get(board.id)?.inviteeIds ?? [] }),
  )
  const isEnough = visible.length >= OTHERS || boards.length < SHARED
  if (isEnough) return visible.slice(0, OTHERS)
  return sharedReads.get(`${name} boards of ${viewerId}`, ['Board'], () =>
    readBoards(db, allOf(which, visibleTo(viewerId)), order, OTHERS),
  )
}
