import type { LoaderFunctionArgs } from '@remix-run/node'
import { requireViewer } from '#app/features/accounts/sessions.server.ts'
import type { BoardWithInvitees } from '#app/features/boards/board.ts'
import { requireBoard } from '#app/features/boards/boards.server.ts'
import { canOrganise } from '#app/features/boards/permissions.ts'
import { forbidden } from '#app/platform/http/responses.server.ts'
import { t } from '#app/platform/language/t.ts'

/** The board in the address, for its organiser. */
export async function requireOrganised(call: LoaderFunctionArgs): Promise<BoardWithInvitees> {
  const viewer = await requireViewer(call)
  const board = await requireBoard(call.context.db, viewer.id, call.params.id)
  if (!canOrganise(viewer, board)) throw forbidden(t('Only the board’s organiser can do this.'))
  return board
}

/** The board in the address, for its recipient. */
export async function requireReceived(call: LoaderFunctionArgs): Promise<BoardWithInvitees> {
  const viewer = await requireViewer(call)
  const board = await requireBoard(call.context.db, viewer.id, call.params.id)
  if (board.recipientId !== viewer.id) throw forbidden(t('Only the board’s recipient can do this.'))
  return board
}
