import { termsOf } from '#app/platform/text.ts'
import { nameKeyOf, type Person } from './person.ts'

export type Team = { people: Person[]; hasMore: boolean }

/** Puts someone in their place, if that lies within what has been loaded. */
export function withMember(team: Team, person: Person, search: string): Team {
  const { people } = withoutMember(team, person.id)
  const key = nameKeyOf(person)
  const index = people.findIndex((other) => nameKeyOf(other) > key)
  const wasLast = team.people.at(-1)?.id === person.id
  const isBeyond = index === -1 && team.hasMore && !wasLast
  if (isBeyond || !termsOf(search).every((term) => key.includes(term))) return { ...team, people }
  return { ...team, people: people.toSpliced(index === -1 ? people.length : index, 0, person) }
}

export function withoutMember(team: Team, id: string): Team {
  return { ...team, people: team.people.filter((person) => person.id !== id) }
}
