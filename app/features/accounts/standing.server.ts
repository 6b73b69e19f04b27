import { IS_ACTIVE } from '#app/features/people/people.server.ts'
import type { Database } from '#app/platform/db.server.ts'
import { is, objectId } from '#app/platform/filters.server.ts'
import { withLock } from '#app/platform/locks.server.ts'
import { Refusal } from '#app/platform/refusal.ts'
import { voidLinksTo } from './links.server.ts'
import { endSessionsOf } from './sessions.server.ts'

/** Runs a step that takes this person out of the admins, unless that would leave none who can sign in. */
export function keepingAnAdmin(
  db: Database,
  userId: string,
  step: () => Promise<unknown>,
): Promise<void> {
  // Under a lock, or two admins could each remove the other.
  return withLock(db, 'admins', async () => {
    const admins = db.users.where({ role: 'ADMIN' }).where(IS_ACTIVE).select('_id')
    const others = admins
      .where(is('_id', '$ne', objectId(userId)))
      .where(is('joinedAt', '$ne', null))
    if ((await admins.where({ _id: userId }).first()) && !(await others.first())) {
      throw new Refusal(
        'form',
        'Kudos cannot lose its last admin. Make someone else who has joined an admin first.',
      )
    }
    await step()
  })
}

export async function setAdmin(db: Database, userId: string, isAdmin: boolean): Promise<void> {
  const user = db.users.where({ _id: userId })
  if (isAdmin) await user.update({ role: 'ADMIN' })
  else await keepingAnAdmin(db, userId, () => user.update({ role: 'MEMBER' }))
}

export async function setActive(
  db: Database,
  { id, email }: { id: string; email: string },
  isActive: boolean,
): Promise<void> {
  const user = db.users.where({ _id: id })
  if (!isActive) await keepingAnAdmin(db, id, () => user.update({ deactivatedAt: new Date() }))
  else if (await user.where(IS_ACTIVE).select('_id').first()) return
  // Before a return too, in case the deactivation was cut short or made by a script.
  await endSessionsOf(db, id)
  await voidLinksTo(db, email)
  if (isActive) await user.update({ deactivatedAt: null })
}
