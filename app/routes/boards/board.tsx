import type { LoaderFunctionArgs, MetaFunction } from '@remix-run/node'
import { Outlet, type ShouldRevalidateFunction, useLoaderData } from '@remix-run/react'
import { type ReactNode, useState } from 'react'
import { z } from 'zod'
import { requireViewer } from '#app/features/accounts/sessions.server.ts'
import { BoardHeader } from '#app/features/boards/board-header.tsx'
import { titleOf } from '#app/features/boards/board.ts'
import { requireBoard } from '#app/features/boards/boards.server.ts'
import { getBoardCards } from '#app/features/boards/cards.server.ts'
import { Ceremony } from '#app/features/boards/ceremony.tsx'
import type { BoardContext } from '#app/features/boards/notes/board-form.tsx'
import { NoteWall } from '#app/features/boards/notes/note-wall.tsx'
import { getNotes } from '#app/features/boards/notes/notes.server.ts'
import { anyColor } from '#app/features/boards/notes/sign.server.ts'
import { useBoard } from '#app/features/boards/use-board.ts'
import { isUnopened } from '#app/features/boards/write.server.ts'
import { getCompany } from '#app/features/company/company.server.ts'
import { readIfOpened } from '#app/features/notices/opened.server.ts'
import { useReadAbout } from '#app/features/notices/use-read.ts'
import { idParam } from '#app/platform/http/fields.server.ts'
import { found, requireQuery } from '#app/platform/http/responses.server.ts'
import { newRequestId } from '#app/platform/ids.ts'
import { t } from '#app/platform/language/t.ts'
import { BackLink } from '#app/ui/dialogs/back-link.tsx'
import { Empty } from '#app/ui/empty.tsx'
import { shouldRevalidate as unlessFormFailed } from '#app/ui/forms/keep-form.ts'
import { titled } from '#app/ui/titled.ts'

export const meta: MetaFunction<typeof loader> = ({ data }) =>
  titled(data ? titleOf(data.board.card) : t('Board'))

const FIRST_NOTES = 60

export async function loader(call: LoaderFunctionArgs) {
  const viewer = await requireViewer(call)
  const { db, eventCursor } = call.context
  const board = await requireBoard(db, viewer.id, call.params.id)
  const { after } = requireQuery(call.request, z.object({ after: idParam }))
  const [[card], page, { timeZone }, isFirstLook, opened] = await Promise.all([
    getBoardCards(db, [board], viewer.id),
    getNotes(db, board.id, FIRST_NOTES, after),
    getCompany(db),
    board.recipientId === viewer.id && isUnopened(db, board.id),
    readIfOpened(call, viewer.id, board.id),
  ])
  const blank = { requestId: newRequestId(), backgroundColor: anyColor() }
  return {
    board: { card: found(card), ...page },
    timeZone,
    isFirstLook,
    blank,
    eventCursor,
    ...opened,
  }
}

/** The board's own forms and dialogs leave it as it is: events keep it current. */
export const shouldRevalidate: ShouldRevalidateFunction = (change) => {
  const { currentParams, nextParams, currentUrl, nextUrl, formAction } = change
  const isWithin =
    currentParams?.id === nextParams?.id && (formAction || currentUrl.pathname !== nextUrl.pathname)
  return !isWithin && unlessFormFailed(change)
}

export default function BoardPage(): ReactNode {
  const loaded = useLoaderData<typeof loader>()
  const { id } = loaded.board.card
  useReadAbout(id, loaded)
  return <OneBoard key={id} />
}

function OneBoard(): ReactNode {
  const { timeZone, blank, eventCursor, ...loaded } = useLoaderData<typeof loader>()
  const board = useBoard(loaded.board, eventCursor)
  const [isFirstLook] = useState(loaded.isFirstLook)
  const { card, isGone } = board
  return (
    <>
      <BackLink to="/boards" className="md:absolute print:hidden">
        {t('Boards')}
      </BackLink>
      {isFirstLook && <Ceremony board={card} />}
      {isGone ? (
        <div className="mx-auto max-w-2xl">
          <h1 className="sr-only">{t('Board')}</h1>
          <Empty glyph="🍂" title={t('This board is gone')}>
            {t('It has just been taken down.')}
          </Empty>
        </div>
      ) : (
        <BoardHeader card={card} timeZone={timeZone} />
      )}
      <div className="mt-6 grid grid-cols-1 items-start gap-4 md:grid-cols-[19rem_minmax(0,1fr)] md:gap-6 print:block">
        {/* This outlasts the board: it may hold unsent text, or the form that cancelled it. */}
        <div className="top-23 md:sticky print:hidden">
          <Outlet context={{ card, timeZone, blank } satisfies BoardContext} />
        </div>
        {!isGone && <NoteWall {...board} />}
      </div>
    </>
  )
}
