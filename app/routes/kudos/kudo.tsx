import type { LoaderFunctionArgs, MetaFunction } from '@remix-run/node'
import { Link, Outlet, useLoaderData, useSearchParams } from '@remix-run/react'
import type { ReactNode } from 'react'
import { z } from 'zod'
import { requireViewer } from '#app/features/accounts/sessions.server.ts'
import { CardActions } from '#app/features/feed/card-actions.tsx'
import { getCards } from '#app/features/kudos/cards.server.ts'
import { CommentList } from '#app/features/kudos/comments/comment-list.tsx'
import { getComments } from '#app/features/kudos/comments/comments.server.ts'
import { reduceThread, type Thread } from '#app/features/kudos/comments/thread.ts'
import { KudoCard } from '#app/features/kudos/kudo-card.tsx'
import { requireKudo } from '#app/features/kudos/kudos.server.ts'
import { getReactions } from '#app/features/kudos/reactions/reactions.server.ts'
import { WhoReacted } from '#app/features/kudos/reactions/who-reacted.tsx'
import { readIfOpened } from '#app/features/notices/opened.server.ts'
import { useReadAbout } from '#app/features/notices/use-read.ts'
import { useViewer } from '#app/lib/person/use-viewer.ts'
import { useLive } from '#app/live/browser/use-live.ts'
import { idParam } from '#app/platform/http/fields.server.ts'
import { found, requireQuery } from '#app/platform/http/responses.server.ts'
import { newRequestId } from '#app/platform/ids.ts'
import { t } from '#app/platform/language/t.ts'
import { BackLink } from '#app/ui/dialogs/back-link.tsx'
import { Empty } from '#app/ui/empty.tsx'
import { titled } from '#app/ui/titled.ts'

export { shouldRevalidate } from '#app/ui/forms/keep-form.ts'

export const meta: MetaFunction = () => titled(t('A thank-you'))

export async function loader(call: LoaderFunctionArgs) {
  const viewer = await requireViewer(call)
  const { db, eventCursor } = call.context
  const kudo = await requireKudo(db, viewer.id, call.params.id)
  const { before } = requireQuery(call.request, z.object({ before: idParam }))
  const [[card], { comments, earlier }, reactions, opened] = await Promise.all([
    getCards(db, [kudo], viewer.id),
    getComments(db, kudo.id, before),
    getReactions(db, kudo.id),
    readIfOpened(call, viewer.id, kudo.id),
  ])
  const thread: Thread = { card: found(card), comments, reactions }
  return { thread, earlier, eventCursor, requestId: newRequestId(), ...opened }
}

export default function KudoPage(): ReactNode {
  const loaded = useLoaderData<typeof loader>()
  const { thread, earlier, eventCursor, requestId } = loaded
  useReadAbout(thread.card.id, loaded)
  const viewer = useViewer()
  const [params] = useSearchParams()
  const [{ card, comments, reactions, isGone }] = useLive<Thread>(
    thread,
    eventCursor,
    (thread, event) => reduceThread(thread, event, viewer.id),
  )
  return (
    <div className="mx-auto max-w-2xl space-y-5">
      <h1 className="sr-only">{t('A thank-you')}</h1>
      <BackLink to="/home">{t('Feed')}</BackLink>
      {isGone ? (
        <Empty glyph="🍂" title={t('This kudo is gone')}>
          {t('It has just been deleted, or made private.')}
        </Empty>
      ) : (
        <>
          <KudoCard card={card} variant="full">
            <CardActions card={card} isPicking={params.has('react')} />
          </KudoCard>
          <WhoReacted reactions={reactions} />
        </>
      )}
      {/* This stays if the kudo goes: it may hold unsent words, or the form that deleted it. */}
      <section
        aria-labelledby="comments"
        className={`panel p-5 ${isGone ? 'not-has-[dialog,textarea:valid]:hidden' : ''}`}
      >
        <h2 id="comments" className="eyebrow mb-4">
          {t('Comments')}
        </h2>
        {earlier && !isGone && (
          <Link to={`?before=${earlier}`} className="button mb-5">
            {t('Earlier comments')}
          </Link>
        )}
        <CommentList kudo={card} comments={isGone ? [] : comments} />
        <Outlet context={{ card, requestId }} />
      </section>
    </div>
  )
}
