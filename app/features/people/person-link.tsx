import type { ReactNode } from 'react'
import { nameOf, type Person } from '#app/lib/person/person.ts'
import { LightLink } from '#app/ui/light-link.tsx'

/** `dir` does what a `<bdi>` would, with one element fewer. */
export function PersonLink({ person, isPlain }: { person: Person; isPlain?: boolean }): ReactNode {
  if (isPlain || person.isFormer) {
    return (
      <span dir="auto" className="text-ink font-semibold">
        {nameOf(person)}
      </span>
    )
  }
  return (
    <LightLink to={`/people/${person.id}`} dir="auto" className="name">
      {nameOf(person)}
    </LightLink>
  )
}
