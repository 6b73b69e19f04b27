import type { KudosEvent } from '#app/platform/database/events.server.ts'
import type { Entry } from '#app/pulse/index.ts'

/** Long enough for a request that was let in just before its session ended. */
const REMEMBERED_MS = 60_000

/** The sessions, links and people that have lately lost the right to read. */
export class Bans {
  readonly #since = new Map<string | undefined, number>()

  /** Answers whether the entries ban anyone. */
  learn(entries: Entry[]): boolean {
    let isAnyNew = false
    for (const event of entries as KudosEvent[]) {
      const id = bannedBy(event)
      if (id) this.#since.set(id, Date.now())
      else if (event.modelName === 'User' && event.action === 'update')
        this.#since.delete(event.after.id)
      isAnyNew ||= id !== undefined
    }
    return isAnyNew
  }

  covers({ grantId, userId }: { grantId: string; userId?: string }): boolean {
    return this.#since.has(grantId) || this.#since.has(userId)
  }

  forgetOld(): void {
    for (const [id, since] of this.#since)
      if (Date.now() - since > REMEMBERED_MS) this.#since.delete(id)
  }
}

function bannedBy(event: KudosEvent): string | undefined {
  if (event.modelName === 'Revocation' && event.action === 'create') return event.created.subjectId
  if (event.modelName !== 'User') return undefined
  if (event.action === 'delete') return event.deleted.id
  return event.action === 'update' && event.after.deactivatedAt ? event.after.id : undefined
}
