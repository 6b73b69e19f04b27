import type { ReactNode } from 'react'
import { Names } from '#app/features/people/names.tsx'
import type { Person } from '#app/lib/person/person.ts'
import { t } from '#app/platform/language/t.ts'
import { rich } from '#app/ui/rich.ts'

type Props = {
  people: Person[]
  max: number
  isPlain: boolean
  /** The viewer's ID, if they are among the people. */
  you?: string
}

/** Whom a card is for. "You" comes first, in a whole message, since its form depends on its place. */
export function Recipients({ people, max, isPlain, you }: Props): ReactNode {
  if (!you) {
    return (
      <p>
        <span className="sr-only">{`${t('To')} `}</span>
        <Names people={people} max={max} isPlain={isPlain} />
      </p>
    )
  }
  const others = people.filter(({ id }) => id !== you)
  const names = <Names people={others} max={max - 1} />
  const mark = <strong className="for-you icon-gift" />
  return (
    <p>
      {others.length === 0 && rich('<mark>For you</mark>', { mark })}
      {others.length === 1 && rich('<mark>For you</mark> and {name}', { mark, name: names })}
      {others.length > 1 && rich('<mark>For you</mark>, {names}', { mark, names })}
    </p>
  )
}
