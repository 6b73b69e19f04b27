import type { Person } from '#app/features/people/person.ts'

export const MAX_COMMENT = 1000

export type Comment = {
  id: string
  kudoId: string
  message: string
  createdAt: string
  author: Person
}
