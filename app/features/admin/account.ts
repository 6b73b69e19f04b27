import type { Person } from '#app/features/people/person.ts'

/** What an admin may know about someone. */
export type Account = Person & {
  email: string
  isAdmin: boolean
  isActive: boolean
  hasJoined: boolean
}

export const STATUSES = {
  all: 'Everyone',
  admins: 'Admins',
  waiting: 'Not joined',
  deactivated: 'Deactivated',
} as const
export type Status = keyof typeof STATUSES
