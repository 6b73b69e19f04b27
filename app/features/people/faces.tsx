import type { ComponentProps, ReactNode } from 'react'
import type { Person } from '#app/lib/person/person.ts'
import { Avatar } from '#app/ui/avatar.tsx'

const SHOWN = 3

type Props = { people: Person[]; size?: ComponentProps<typeof Avatar>['size'] }

export function Faces({ people, size }: Props): ReactNode {
  if (people[0] && people.length === 1) return <Avatar person={people[0]} size={size} />
  return (
    <span className="faces">
      {people.slice(0, SHOWN).map((person) => (
        <Avatar key={person.id} person={person} size={size} />
      ))}
    </span>
  )
}
