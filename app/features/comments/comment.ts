import type { Written } from '#app/features/messages/message.ts'
import type { Person } from '#app/features/people/person.ts'

export const MAX_COMMENT = 1000

export type Comment = Written & {
  id: string
  kudoId: string
  createdAt: string
  editedAt: string | null
  author: Person
}
