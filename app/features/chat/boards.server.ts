import { greetingOf, NEWS_MS } from '#app/features/boards/board.ts'
import { getBoard } from '#app/features/boards/boards.server.ts'
import { getBoardCards } from '#app/features/boards/cards.server.ts'
import { isOutInTheOpen } from '#app/features/boards/permissions.ts'
import { nameOf } from '#app/features/people/person.ts'
import type { Services } from '#app/platform/context.server.ts'
import { count } from '#app/platform/text.ts'
import type { Post } from './summary.server.ts'

/** Undefined unless the board is public, delivered, and still news. */
export async function postForBoard(
  { db, origin }: Services,
  id: string,
): Promise<Post | undefined> {
  const board = await getBoard(db, id)
  const [card] = board && isOutInTheOpen(board) ? await getBoardCards(db, [board]) : []
  if (!card || Date.now() - Date.parse(card.deliveredAt ?? '') > NEWS_MS) return undefined
  const notes = `Colleagues have written ${count(card.noteCount, 'note')}, and late ones are welcome.`
  const announcement = {
    headline: `For ${nameOf(card.recipient)}: ${card.title}`,
    message: card.noteCount > 0 ? notes : greetingOf(card),
    url: `${origin}/boards/${id}`,
  }
  return { announcement, standsAlone: true }
}
