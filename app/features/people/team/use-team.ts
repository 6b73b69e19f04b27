import { type RefObject, useRef, useState } from 'react'
import { useViewer } from '#app/lib/person/use-viewer.ts'
import { useLive } from '#app/live/browser/use-live.ts'
import { currentOf, subjectOf } from '#app/live/events.ts'
import { focusAdded } from '#app/ui/focus/focus-added.ts'
import { getJson } from '#app/ui/forms/requests.ts'
import { type Team, withMember, withoutMember } from './team.ts'

/** `hasViewer` says that the search also matched the viewer, who is left out of the list. */
export type TeamAnswer = Team & { departments: string[]; hasViewer: boolean; eventCursor: string }

type LiveTeam = {
  team: Team
  search: string
  hasFailed: boolean
  load: (search: string, after?: string) => Promise<void>
}

/** The team, live, with a function that searches it or, given `after`, loads more. */
export function useTeam(
  loaded: Team,
  eventCursor: string,
  loadedSearch: string,
  list: RefObject<Element>,
): LiveTeam {
  const viewer = useViewer()
  const [searched, setSearched] = useState<{ of: Team; search: string }>()
  const search = searched?.of === loaded ? searched.search : loadedSearch
  const [team, amend] = useLive(loaded, eventCursor, (team, event) => {
    if (event.modelName !== 'User' || subjectOf(event) === viewer.id) return team
    const person = currentOf(event)
    return person?.isActive
      ? withMember(team, person, search)
      : withoutMember(team, subjectOf(event))
  })

  const [hasFailed, setFailed] = useState(false)
  const requests = useRef(0)
  const load = async (search: string, after = ''): Promise<void> => {
    requests.current++
    const request = requests.current
    const answer = await getJson<TeamAnswer>('/home/people', { search, after })
    if (request !== requests.current) return
    setFailed(!answer)
    if (!answer) return
    setSearched({ of: loaded, search })
    const withAnswer = ({ people }: Team): Team => {
      const kept = after ? people.filter(({ id }) => !answer.people.some((it) => it.id === id)) : []
      return { people: [...kept, ...answer.people], hasMore: answer.hasMore }
    }
    focusAdded(list.current, () => amend(withAnswer, answer.eventCursor))
  }
  return { team, search, hasFailed, load }
}
