import type { LoaderFunctionArgs, MetaFunction } from '@remix-run/node'
import { Link, useLoaderData } from '@remix-run/react'
import { Printer } from 'lucide-react'
import type { ReactNode } from 'react'
import { requireViewer } from '#app/features/accounts/sessions.server.ts'
import { getOpeningCards } from '#app/features/feed/feed.server.ts'
import { Feed } from '#app/features/feed/feed.tsx'
import { feedParams } from '#app/features/feed/params.server.ts'
import type { FeedQuery } from '#app/features/feed/query.ts'
import { getLatestValues } from '#app/features/insights/review/received.server.ts'
import { ThankedFor } from '#app/features/insights/review/thanked-for.tsx'
import { patchPerson } from '#app/features/people/live.ts'
import { getPeople, IS_ACTIVE, requirePerson } from '#app/features/people/people.server.ts'
import { nameOf, type Person } from '#app/lib/person/person.ts'
import { useViewer } from '#app/lib/person/use-viewer.ts'
import { useLive } from '#app/live/browser/use-live.ts'
import { requireQuery } from '#app/platform/http/responses.server.ts'
import { t } from '#app/platform/language/t.ts'
import { Avatar } from '#app/ui/avatar.tsx'
import { Empty } from '#app/ui/empty.tsx'
import { Tabs } from '#app/ui/tabs.tsx'
import { titled } from '#app/ui/titled.ts'

export { shouldRevalidate } from '#app/ui/forms/keep-form.ts'

export const meta: MetaFunction<typeof loader> = ({ data }) =>
  titled(data ? nameOf(data.person) : t('Person'))

export async function loader(call: LoaderFunctionArgs) {
  const viewer = await requireViewer(call)
  const { db, eventCursor } = call.context
  const person = await requirePerson(db, call.params.id)
  const { cursor, view, ...asked } = requireQuery(call.request, feedParams)
  const query: FeedQuery = {
    ...asked,
    view: view === 'sent' ? 'sent' : 'received',
    personId: person.id,
  }
  const [feed, [active], valued] = await Promise.all([
    getOpeningCards(db, viewer.id, query, cursor),
    getPeople(db, [person.id], IS_ACTIVE),
    getLatestValues(db, person.id, viewer.id),
  ])
  return { person, isActive: Boolean(active), valued, query, feed, eventCursor }
}

export default function PersonPage(): ReactNode {
  const { isActive, query, feed, eventCursor, ...loaded } = useLoaderData<typeof loader>()
  const [person] = useLive<Person>(loaded.person, eventCursor, patchPerson)
  const isMe = useViewer().id === person.id
  const path = `/people/${person.id}`
  return (
    <div className="mx-auto max-w-2xl space-y-5">
      <header className="flex items-center gap-x-5 gap-y-3 py-2 max-sm:flex-col max-sm:text-center">
        <Avatar person={person} size="lg" />
        <div className="min-w-0 flex-1">
          <h1>
            <bdi>{nameOf(person)}</bdi>
          </h1>
          <p className="text-muted wrap-anywhere">
            {[person.department, !isActive && t('No longer active')].filter(Boolean).join(' · ')}
          </p>
        </div>
        {isMe && (
          <Link to="/home/profile" className="button">
            {t('Edit profile')}
          </Link>
        )}
        {!isMe && isActive && (
          <div className="flex gap-2">
            <Link to={`/boards?for=${person.id}#start`} className="button">
              {t('Start a board')}
            </Link>
            <Link to={`/home/kudo/${person.id}`} className="button button-primary">
              {t('Send kudos')}
            </Link>
          </div>
        )}
      </header>
      <ThankedFor
        personId={person.id}
        loaded={loaded.valued}
        eventCursor={eventCursor}
        current={query.value}
      />
      <div className="flex items-center justify-between">
        <Tabs
          label={t('Their kudos')}
          tabs={[
            { to: path, label: t('Received'), isCurrent: query.view === 'received' },
            { to: `${path}?view=sent`, label: t('Sent'), isCurrent: query.view === 'sent' },
          ]}
        />
        <Link to={`${path}/print`} className="quiet">
          <Printer /> {t('Print for a review')}
        </Link>
      </div>
      <Feed
        loaded={feed}
        query={query}
        eventCursor={eventCursor}
        empty={
          <Empty
            glyph="🌱"
            title={query.view === 'sent' ? t('No kudos sent yet') : t('No kudos received yet')}
          />
        }
      />
    </div>
  )
}
