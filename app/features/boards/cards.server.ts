import { getDirectory } from '#app/features/people/people.server.ts'
import type { Database } from '#app/platform/database/db.server.ts'
import { objectId } from '#app/platform/database/filters.server.ts'
import type { Board, BoardCard, BoardWithInvitees } from './board.ts'

type Tally = { noteCount: number; isSigned?: boolean }

/** Two queries, however many boards. A board that comes without its invitees has none. */
export async function getBoardCards(
  db: Database,
  boards: (Board & Partial<BoardWithInvitees>)[],
  viewerId?: string,
): Promise<BoardCard[]> {
  const [person, tallies] = await Promise.all([
    getDirectory(
      db,
      boards.flatMap(({ recipientId, organiserId }) => [recipientId, organiserId ?? recipientId]),
    ),
    getTallies(
      db,
      boards.map(({ id }) => id),
      viewerId,
    ),
  ])
  return boards.map(({ inviteeIds = [], ...board }) => ({
    ...board,
    recipient: person(board.recipientId),
    organiser: board.organiserId ? person(board.organiserId) : null,
    isInvited: inviteeIds.some((id) => id === viewerId),
    noteCount: tallies.get(board.id)?.noteCount ?? 0,
    ...(viewerId && { isSigned: tallies.get(board.id)?.isSigned ?? false }),
  }))
}

/** By board ID. It reads an index alone, and so would count an invalid note too. */
export async function getTallies(
  db: Database,
  boardIds: string[],
  viewerId?: string,
): Promise<Map<string, Tally>> {
  if (boardIds.length === 0) return new Map()
  const isMine = { $eq: ['$authorId', viewerId ? objectId(viewerId) : null] }
  const groups = await db.$mongo
    .collection('notes')
    .aggregate<Tally & { _id: unknown }>([
      { $match: { boardId: { $in: boardIds.map(objectId) } } },
      { $group: { _id: '$boardId', noteCount: { $sum: 1 }, isSigned: { $max: isMine } } },
    ])
    .toArray()
  return new Map(groups.map(({ _id, ...tally }) => [String(_id), tally]))
}
