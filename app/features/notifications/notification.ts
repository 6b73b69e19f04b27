import type { Person } from '#app/features/people/person.ts'

export type Notification = {
  id: string
  kudoId: string
  /** What the actor did. */
  deed: 'thanked you' | 'commented' | 'mentioned you'
  actor: Person
  excerpt: string
  createdAt: string
  isRead: boolean
}
