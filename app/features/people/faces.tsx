import type { ComponentProps, ReactNode } from 'react'
import { Avatar } from '#app/ui/avatar.tsx'
import type { Person } from './person.ts'

type Props = { people: Person[]; max?: number; size?: ComponentProps<typeof Avatar>['size'] }

export function Faces({ people, max = 3, size }: Props): ReactNode {
  return (
    <span className="flex shrink-0 -space-x-2">
      {people.slice(0, max).map((person) => (
        <Avatar key={person.id} person={person} size={size} />
      ))}
    </span>
  )
}
