import { Link, useLocation, useSearchParams } from '@remix-run/react'
import { type ReactNode, useEffect, useRef } from 'react'
import { Avatar } from '#app/ui/avatar.tsx'
import { useDebounce } from '#app/ui/hooks.ts'
import { SearchBox } from '#app/ui/search-box.tsx'
import { nameOf } from './person.ts'
import type { Team } from './team.ts'
import { useTeam } from './use-team.ts'

/** A column on a wide screen, and a strip that scrolls sideways on a narrow one. */
export function TeamPanel({
  loaded,
  eventCursor,
}: {
  loaded: Team
  eventCursor: string
}): ReactNode {
  const query = useLocation().search
  const [params] = useSearchParams()
  const given = params.get('people') ?? ''
  const { team, search, load } = useTeam(loaded, eventCursor, given)
  const debounce = useDebounce(150)
  const last = team.people.at(-1)?.id ?? ''

  // A search of the feed reloads the team too, and this one should outlive that.
  const box = useRef<HTMLFormElement>(null)
  useEffect(() => {
    const typed = box.current?.querySelector('input')?.value ?? given
    if (typed !== given) void load(typed)
    // eslint-disable-next-line react-hooks/exhaustive-deps -- only new data calls for it
  }, [loaded])

  return (
    <section
      aria-labelledby="team"
      className="panel flex flex-col gap-3 py-4 md:max-h-[calc(100dvh-7.75rem)]"
    >
      <h2 id="team" className="eyebrow px-4">
        Thank a teammate
      </h2>
      <form ref={box} action="/home" onSubmit={(event) => event.preventDefault()} className="px-4">
        <SearchBox
          name="people"
          label="Find a colleague"
          defaultValue={given}
          onChange={({ target }) => debounce(() => void load(target.value))}
        />
      </form>
      {team.people.length === 0 && (
        <p className="text-muted px-4 text-sm">
          {search
            ? 'Nobody by that name.'
            : 'Nobody else is here yet. Colleagues appear as they join.'}
        </p>
      )}
      <ul className="flex overflow-auto px-2 py-1 empty:hidden md:flex-col">
        {team.people.map((person) => (
          <li key={person.id}>
            <Link
              to={`/home/kudo/${person.id}${query}`}
              preventScrollReset
              className="hover:bg-sunken flex items-center gap-x-3 gap-y-1 rounded-2xl p-2 -outline-offset-2 max-md:w-20 max-md:flex-col max-md:px-1 max-md:text-center"
            >
              <Avatar person={person} />
              <span className="max-w-full min-w-0">
                <span className="line-clamp-2 text-xs font-semibold wrap-anywhere md:line-clamp-1 md:text-sm">
                  <bdi>{nameOf(person)}</bdi>
                </span>
                <span className="text-muted block truncate text-xs max-md:hidden">
                  {person.department}
                </span>
              </span>
            </Link>
          </li>
        ))}
        {team.hasMore && (
          <li className="self-center p-2">
            <a
              href={`/home?${new URLSearchParams({ people: search, peopleAfter: last })}`}
              onClick={(event) => (event.preventDefault(), void load(search, last))}
              className="button whitespace-nowrap"
            >
              More people
            </a>
          </li>
        )}
      </ul>
    </section>
  )
}
