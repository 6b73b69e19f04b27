import { useLocation, useSearchParams } from '@remix-run/react'
import { Users } from 'lucide-react'
import { type ReactNode, useEffect, useRef } from 'react'
import { nameOf, type Person } from '#app/lib/person/person.ts'
import { useLive } from '#app/live/browser/use-live.ts'
import { currentOf, type LiveEvent, subjectOf } from '#app/live/events.ts'
import { t } from '#app/platform/language/t.ts'
import { Avatar } from '#app/ui/avatar.tsx'
import { SearchBox } from '#app/ui/forms/search-box.tsx'
import { useDebounce } from '#app/ui/hooks.ts'
import { LightLink } from '#app/ui/light-link.tsx'
import { Sheet } from '#app/ui/dialogs/sheet.tsx'
import type { Team } from './team.ts'
import { useTeam } from './use-team.ts'

type Props = { loaded: Team; suggested: Person[]; eventCursor: string }

/** The colleagues whom one can thank. On a phone a button stands for them. */
export function TeamPanel({ loaded, eventCursor, ...props }: Props): ReactNode {
  const [params] = useSearchParams()
  const given = params.get('people') ?? ''
  const list = useRef<HTMLUListElement>(null)
  const { team, search, hasFailed, load } = useTeam(loaded, eventCursor, given, list)
  const [stillHere] = useLive(props.suggested, eventCursor, patchSuggested)
  const suggested = search ? [] : stillHere
  const others = team.people.filter(({ id }) => !suggested.some((person) => person.id === id))
  const debounce = useDebounce(150)
  const last = team.people.at(-1)?.id ?? ''

  // A search of the feed reloads the team too, so the search that is typed here is run again.
  const box = useRef<HTMLFormElement>(null)
  useEffect(() => {
    const typed = box.current?.querySelector('input')?.value ?? given
    if (typed !== given) void load(typed)
    // eslint-disable-next-line react-hooks/exhaustive-deps -- only new data calls for it
  }, [loaded])

  const panel = (
    <section aria-labelledby="team" className="panel flex w-full flex-col gap-3 py-4 xl:min-h-0">
      <h2 id="team" className="eyebrow mx-4">
        {t('Thank a teammate')}
      </h2>
      <form ref={box} action="/home" onSubmit={(event) => event.preventDefault()} className="px-4">
        <SearchBox
          name="people"
          label={t('Find a colleague')}
          defaultValue={given}
          onChange={({ target }) =>
            debounce(() => {
              void load(target.value)
            })
          }
        />
      </form>
      {team.people.length === 0 && (
        <p className="text-muted px-4 text-sm">
          {search
            ? t('Nobody by that name.')
            : t('Nobody else is here yet. Colleagues appear as they join.')}
        </p>
      )}
      <ul ref={list} className="px-2 empty:hidden xl:overflow-y-auto">
        {[...suggested, ...others].map((person, place) => (
          <li key={person.id}>
            {suggested.length > 0 && (place === 0 || place === suggested.length) && (
              <p className={`text-muted px-2 pb-1 text-xs ${place ? 'pt-3' : ''}`}>
                {place ? t('Everyone else') : t('Suggested')}
              </p>
            )}
            <Teammate person={person} />
          </li>
        ))}
      </ul>
      {hasFailed && (
        <p role="alert" className="text-danger px-4 text-sm">
          {t('That did not load. Try again.')}
        </p>
      )}
      {team.hasMore && (
        <a
          href={`/home?${new URLSearchParams({ people: search, peopleAfter: last })}`}
          rel="next"
          onClick={(event) => {
            event.preventDefault()
            void load(search, last)
          }}
          className="button mx-4"
        >
          {t('More people')}
        </a>
      )}
    </section>
  )
  // Without JavaScript, a search or "More people" loads a new page, which must show what it found.
  if (params.has('people')) return panel
  const label = (
    <>
      <Users className="text-accent" /> {t('Team')}
    </>
  )
  return <Sheet label={label}>{panel}</Sheet>
}

function Teammate({ person }: { person: Person }): ReactNode {
  return (
    <LightLink
      to={`/home/kudo/${person.id}${useLocation().search}`}
      preventScrollReset
      className="hover:bg-sunken flex items-center gap-3 rounded-2xl p-2 -outline-offset-2"
    >
      <Avatar person={person} />
      <span className="min-w-0">
        <bdi className="block w-fit max-w-full truncate text-sm font-semibold">
          {nameOf(person)}
        </bdi>
        <span className="text-muted block truncate text-xs">{person.department}</span>
      </span>
    </LightLink>
  )
}

function patchSuggested(people: Person[], event: LiveEvent): Person[] {
  if (event.modelName !== 'User') return people
  const place = people.findIndex(({ id }) => id === subjectOf(event))
  if (place === -1) return people
  const person = currentOf(event)
  return person?.isActive ? people.with(place, person) : people.toSpliced(place, 1)
}
