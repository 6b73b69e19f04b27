import type { Person } from '#app/features/people/person.ts'

export type Notification = {
  id: string
  kudoId: string
  isComment: boolean
  actor: Person
  excerpt: string
  createdAt: string
  isRead: boolean
}
