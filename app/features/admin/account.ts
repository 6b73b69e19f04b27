import type { Person } from '#app/features/people/person.ts'
import { count } from '#app/platform/text.ts'

/** What an admin may know about someone. */
export type Account = Person & {
  email: string
  isAdmin: boolean
  isActive: boolean
  hasJoined: boolean
}

/** A notice, with the number of links that stopped working because this person had made them. */
export function withVoided(notice: string, voided: number): string {
  return voided > 0 ? `${notice}. ${count(voided, 'link')} that they made stopped working` : notice
}

export const STATUSES = {
  all: 'Everyone',
  admins: 'Admins',
  waiting: 'Not joined',
  deactivated: 'Deactivated',
} as const
export type Status = keyof typeof STATUSES
