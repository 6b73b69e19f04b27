import type { LoaderFunctionArgs, MetaFunction } from '@remix-run/node'
import { Outlet, type ShouldRevalidateFunction, useLoaderData } from '@remix-run/react'
import type { ReactNode } from 'react'
import { requireViewer } from '#app/features/accounts/sessions.server.ts'
import { ChecklistPanel } from '#app/features/admin/checklist/checklist-panel.tsx'
import { getChecklist } from '#app/features/admin/checklist/checklist.server.ts'
import { BoardsPanel } from '#app/features/boards/boards-panel.tsx'
import { getHomeBoards } from '#app/features/boards/home.server.ts'
import { getSharedCompany } from '#app/features/company/company.server.ts'
import { FeedControls } from '#app/features/feed/controls.tsx'
import { EmptyFeed } from '#app/features/feed/empty-feed.tsx'
import { Feed } from '#app/features/feed/feed.tsx'
import { getHomeFeed, getRecent } from '#app/features/feed/first-page.server.ts'
import { feedParams } from '#app/features/feed/params.server.ts'
import { RECENT_KEPT, RecentBar } from '#app/features/feed/recent-bar.tsx'
import { feedPathFrom } from '#app/features/kudos/composer/paths.ts'
import { getNearby } from '#app/features/kudos/composer/suggested.server.ts'
import { TeamPanel } from '#app/features/people/team/team-panel.tsx'
import { getFirstPeople, getTeam } from '#app/features/people/team/team.server.ts'
import { besideSuggested, withoutMember } from '#app/features/people/team/team.ts'
import { idParam, searchParam } from '#app/platform/http/fields.server.ts'
import { requireQuery } from '#app/platform/http/responses.server.ts'
import { t } from '#app/platform/language/t.ts'
import { shouldRevalidate as unlessFormFailed } from '#app/ui/forms/keep-form.ts'
import { SkipLink } from '#app/ui/focus/skip-link.tsx'
import { titled } from '#app/ui/titled.ts'

export const meta: MetaFunction = () => titled(t('Feed'))

export async function loader(call: LoaderFunctionArgs) {
  const viewer = await requireViewer(call)
  const { db, sharedReads, eventCursor } = call.context
  const { cursor, people, peopleAfter, ...asked } = requireQuery(call.request, homeParams)
  const query = { ...asked, personId: viewer.id }
  const isTeamAsked = Boolean(people || peopleAfter)
  const [feed, team, suggested, recent, checklist, boards, { timeZone }] = await Promise.all([
    getHomeFeed(call, viewer.id, query, cursor),
    isTeamAsked
      ? getTeam(db, { search: people, after: peopleAfter })
      : sharedReads.get('team', ['User'], () => getFirstPeople(db)),
    peopleAfter ? [] : getNearby(call.context, viewer),
    getRecent(call.context, RECENT_KEPT),
    getChecklist(call.context, viewer),
    getHomeBoards(call, viewer.id),
    getSharedCompany(call.context),
  ])
  const colleagues = withoutMember(team, viewer.id)
  const others = isTeamAsked ? colleagues : besideSuggested(colleagues, suggested)
  return { query, feed, team: others, suggested, recent, checklist, boards, timeZone, eventCursor }
}

const homeParams = feedParams.extend({ people: searchParam, peopleAfter: idParam })

/** Opening, closing or sending the composer leaves the feed as it is: events keep it current. */
export const shouldRevalidate: ShouldRevalidateFunction = (change) => {
  const { currentUrl, nextUrl } = change
  const isComposer =
    feedPathFrom(currentUrl.search) === feedPathFrom(nextUrl.search) &&
    currentUrl.pathname !== nextUrl.pathname
  return !isComposer && unlessFormFailed(change)
}

export default function Home(): ReactNode {
  const { query, feed, team, suggested, recent, checklist, boards, timeZone, eventCursor } =
    useLoaderData<typeof loader>()
  // While there is no kudo to read, the checklist is what an admin comes for.
  const isStarting = checklist?.kudo === false && feed.cards.length === 0
  const steps = checklist && (
    <ChecklistPanel loaded={checklist} eventCursor={eventCursor} isLeading={isStarting} />
  )
  return (
    <div className="home">
      <h1 className="sr-only">{t('Feed')}</h1>
      <div className="home-feed">
        {isStarting && steps}
        <FeedControls query={query} />
        <SkipLink to="beside-feed">{t('Skip past the feed')}</SkipLink>
        <Feed
          loaded={feed}
          query={query}
          eventCursor={eventCursor}
          empty={<EmptyFeed query={query} />}
        />
      </div>
      <div className="home-panels">
        <div id="beside-feed" tabIndex={-1} className="home-start">
          <TeamPanel loaded={team} suggested={suggested} eventCursor={eventCursor} />
        </div>
        <div className="home-end">
          <RecentBar loaded={recent} eventCursor={eventCursor} />
          <BoardsPanel loaded={boards} timeZone={timeZone} eventCursor={eventCursor} />
          {!isStarting && steps}
        </div>
      </div>
      <Outlet />
    </div>
  )
}
