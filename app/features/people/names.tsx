import { Fragment, type ReactNode } from 'react'
import { PersonLink } from './person-link.tsx'
import type { Person } from './person.ts'

type Props = { people: Person[]; max: number; isPlain?: boolean }

/** "Ada, Bo and Cy", or past `max`, "Ada, Bo and 12 others". */
export function Names({ people, max, isPlain }: Props): ReactNode {
  const named = people.length > max ? people.slice(0, Math.max(1, max - 1)) : people
  const others = people.length - named.length
  return (
    <>
      {named.map((person, index) => (
        <Fragment key={person.id}>
          {index > 0 && (index === people.length - 1 ? ' and ' : ', ')}
          <PersonLink person={person} isPlain={isPlain} />
        </Fragment>
      ))}
      {others > 0 && ` and ${others} ${others === 1 ? 'other' : 'others'}`}
    </>
  )
}
