import { NO_DEPARTMENT } from '#app/features/insights/report.ts'
import { currentOf } from '#app/live/events.ts'
import type { Database } from '#app/platform/database/db.server.ts'
import type { KudosEvent } from '#app/platform/database/events.server.ts'
import { soundIn } from '#app/platform/database/sound-records.server.ts'
import { recordOf } from '#app/pulse/index.ts'
import type { Content, ReadOptions } from './part.server.ts'
import { Places } from './places.server.ts'

type StoredUser = { department?: string | null; deactivatedAt?: Date | null }

/** `place` is how kudos name the person, and `department` is a place among the departments. */
export type Member = { id: string; place: number; department: number; isActive: boolean }

/** Everyone who has an account. The kudos of anyone else still count, under no department. */
export class Roster implements Content {
  /** In the order of their names, followed by those who were added later. */
  readonly members = new Map<string, Member>()
  readonly departments = new Places()
  readonly noDepartment = this.departments.of(NO_DEPARTMENT)
  readonly #people: Places

  constructor(people: Places) {
    this.#people = people
  }

  async fill(db: Database, options: ReadOptions): Promise<void> {
    const users = db.$mongo.collection<StoredUser>('users').find(soundIn('users'), {
      ...options,
      projection: { department: 1, deactivatedAt: 1 },
      sort: { nameKey: 1, _id: 1 },
    })
    for await (const user of users) this.#set(user._id.toHexString(), user)
  }

  apply(event: KudosEvent): boolean {
    if (event.modelName !== 'User') return false
    const user = currentOf(event)
    if (user) this.#set(user.id, user)
    else this.members.delete(recordOf(event).id)
    return true
  }

  #set(id: string, { department, deactivatedAt }: StoredUser): void {
    this.members.set(id, {
      id,
      place: this.#people.of(id),
      department: this.departments.of(department || NO_DEPARTMENT),
      isActive: !deactivatedAt,
    })
  }
}
