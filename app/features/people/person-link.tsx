import type { ReactNode } from 'react'
import { LightLink } from '#app/ui/light-link.tsx'
import { nameOf, type Person } from './person.ts'

export function PersonLink({ person, isPlain }: { person: Person; isPlain?: boolean }): ReactNode {
  const name = <bdi>{nameOf(person)}</bdi>
  if (isPlain || person.isFormer) return <span className="text-ink font-semibold">{name}</span>
  return (
    <LightLink to={`/people/${person.id}`} className="text-ink font-semibold hover:underline">
      {name}
    </LightLink>
  )
}
