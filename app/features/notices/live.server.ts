import type { BoardWithInvitees } from '#app/features/boards/board.ts'
import { getBoards } from '#app/features/boards/boards.server.ts'
import { canSee } from '#app/features/boards/permissions.ts'
import { present, type Publisher, valuesOf } from '#app/live/server/publisher.server.ts'
import type { RecordOf } from '#app/platform/database/events.server.ts'
import { type PulseEvent, recordOf } from '#app/pulse/index.ts'
import { getUnreadCounts } from './bell.server.ts'
import { isAboutKudo } from './notice.ts'

declare module '#app/live/events.ts' {
  interface LiveEvents {
    Notification: PulseEvent<{ id: string; kudoId?: string; boardId?: string }> & { unread: number }
    BoardNotice: LiveEvents['Notification']
  }
}

/** Programs read `/home/events` too. To them a notice is a `Notification` or a `BoardNotice`. */
export const noticePublisher: Publisher<'Notice'> = {
  model: 'Notice',
  isSecret: () => true,
  async deliver(events, { db }) {
    const counts = await getUnreadCounts(db, valuesOf(events, 'userId'))
    const moves = events.filter((event) => recordOf(event).kind === 'MOVED')
    const moved = await getBoards(db, valuesOf(moves, 'subjectId'))
    return events.flatMap((event) => {
      const notice = recordOf(event)
      if (!notice.userId) return []
      const modelName = isAboutKudo(notice) ? 'Notification' : 'BoardNotice'
      const unread = counts.get(notice.userId) ?? 0
      const shown = present(event, (record) => forPrograms(record, moved.get(record.subjectId)))
      return { to: [notice.userId], event: { ...shown, modelName, unread } }
    })
  },
}

function forPrograms(notice: RecordOf<'Notice'>, board?: BoardWithInvitees): object {
  const { kind, subjectId, causeId, actorId, ...common } = notice
  if (isAboutKudo(notice)) return { ...common, actorId, kudoId: subjectId, commentId: causeId }
  const noteId = kind === 'SIGNED_LATE' ? causeId : null
  const movedTo = kind === 'MOVED' && board && canSee(notice.userId, board) ? board.deliverAt : null
  return { ...common, kind, boardId: subjectId, noteId, movedTo }
}
