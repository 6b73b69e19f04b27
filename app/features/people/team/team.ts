import { rankOf, ranksFor } from '#app/features/people/search/ranks.ts'
import { nameKeyOf, type Person } from '#app/lib/person/person.ts'

export type Team = { people: Person[]; hasMore: boolean }

/** How many people the panel starts with, suggestions included. */
export const FIRST_PEOPLE = 8

/** Cuts the list where it and the suggestions together fill the panel. */
export function besideSuggested(team: Team, suggested: Person[]): Team {
  const others = team.people.filter(({ id }) => !suggested.some((person) => person.id === id))
  const firstLeftOut = others[FIRST_PEOPLE - suggested.length]
  if (!firstLeftOut) return team
  return { people: team.people.slice(0, team.people.indexOf(firstLeftOut)), hasMore: true }
}

/** Adds someone to the list in their sorted place, if that lies within what has been loaded. */
export function withMember(team: Team, person: Person, search: string): Team {
  const { people } = withoutMember(team, person.id)
  const ranks = ranksFor(search)
  const rank = (it: Person): number => rankOf(nameKeyOf(it), ranks)
  const placeOf = (it: Person): string => `${rank(it)} ${nameKeyOf(it)}`
  const place = placeOf(person)
  const index = people.findIndex((other) => placeOf(other) > place)
  const wasLast = team.people.at(-1)?.id === person.id
  const isBeyond = index === -1 && team.hasMore && !wasLast
  if (isBeyond || rank(person) === ranks.length) return { ...team, people }
  return { ...team, people: people.toSpliced(index === -1 ? people.length : index, 0, person) }
}

export function withoutMember(team: Team, id: string): Team {
  return { ...team, people: team.people.filter((person) => person.id !== id) }
}
