import { readForViewer } from '#app/features/accounts/sessions.server.ts'
import type { Call, Context } from '#app/platform/context.server.ts'
import { allOf, type Filter, idIn, is } from '#app/platform/database/filters.server.ts'
import { VIEWER_ID, type ViewerRead } from '#app/platform/database/viewer-read.server.ts'
import { isId } from '#app/platform/ids.ts'
import { type Board, type BoardCard, NEWS_MS } from './board.ts'
import { getBoards, IS_OPEN, visibleTo } from './boards.server.ts'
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

/** The IDs of the open boards that the viewer is invited to. */
export const INVITED_BOARDS: ViewerRead<string[]> = {
  name: 'invitedBoards',
  from: 'boards',
  where: { field: 'inviteeIds', is: VIEWER_ID },
  pipeline: [
    { $match: { deliveredAt: null, heldAt: null } },
    { $sort: SOONEST },
    { $limit: INVITED },
    { $project: { _id: 1 } },
  ],
  toValue: (rows) => rows.map(({ _id }) => String(_id)).filter(isId),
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
    getInvited(call, viewerId),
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

/** Those who are invited to the same boards share the read. */
async function getInvited(call: Call, viewerId: string): Promise<Board[]> {
  const { db, sharedReads } = call.context
  const ids = await readForViewer(call, INVITED_BOARDS)
  if (ids.length === 0) return []
  const boards = await sharedReads.get(`boards ${ids.join()}`, ['Board'], () =>
    readBoards(db, allOf(idIn(ids), IS_OPEN), SOONEST, INVITED),
  )
  return boards
    .map((board) => ({ ...board, inviteeIds: [viewerId] }))
    .filter((board) => canSee(viewerId, board))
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
