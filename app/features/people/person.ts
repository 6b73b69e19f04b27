import { fold } from '#app/platform/text.ts'

/** What any colleague may know about someone. */
export type Person = {
  id: string
  firstName: string
  lastName: string
  department: string | null
  avatarId: string | null
  /** The account was deleted. */
  isFormer?: true
}

export function formerMember(id: string): Person {
  return {
    id,
    firstName: 'Former',
    lastName: 'member',
    department: null,
    avatarId: null,
    isFormer: true,
  }
}

export type Named = Pick<Person, 'firstName' | 'lastName'>

export function nameOf({ firstName, lastName }: Named): string {
  return `${firstName} ${lastName}`.trim()
}

export function nameKeyOf(person: Named): string {
  return fold(nameOf(person))
}

export function personOf({
  id,
  firstName,
  lastName,
  department,
  avatarId,
}: Omit<Person, 'isFormer'>): Person {
  return { id, firstName, lastName, department: department ?? null, avatarId: avatarId ?? null }
}
