import type { ReactNode } from 'react'
import { remember } from '#app/platform/language/remember.ts'
import { graphemesOf, isEastAsian } from '#app/platform/text.ts'

/** How many tints `avatar.css` has. */
const TINTS = 6

type Props = {
  person: {
    id: string
    firstName: string
    lastName: string
    avatarId: string | null
    isFormer?: true
  }
  size?: 'xs' | 'sm' | 'md' | 'lg' | 'inherit'
}

/** It has no alternative text, since a name always stands beside it. */
export function Avatar({ person, size = 'sm' }: Props): ReactNode {
  const shape = `avatar avatar-${size}`
  if (person.avatarId)
    return <img src={`/avatars/${person.avatarId}`} alt="" loading="lazy" className={shape} />
  const tint = parseInt(person.id.slice(-4), 16) % TINTS
  return (
    <span aria-hidden className={person.isFormer ? shape : `${shape} tint-${tint}`}>
      {person.isFormer ? '–' : initialsOf(person)}
    </span>
  )
}

/** Arabic letters are kept apart, or they would join into a word. */
function initialsOf({ firstName, lastName }: Props['person']): string {
  return remember(`initials ${firstName}\n${lastName}`, () => {
    if (isEastAsian(lastName + firstName)) return initialOf(lastName + firstName)
    return initialOf(firstName).replace(/\p{sc=Arabic}$/u, '$&\u200c') + initialOf(lastName)
  })
}

export function initialOf(name: string): string {
  // Segmenting is slow, and these need none unless something other than a letter follows.
  const plain = /^[\p{Lu}\p{Ll}\p{sc=Han}\u0621-\u064a](?=\p{L}|$)/u.exec(name)
  const first = plain?.[0] ?? graphemesOf(name).next().value
  return first?.toUpperCase() ?? ''
}
