import { voidLinksBy, voidLinksTo } from '#app/features/accounts/links.server.ts'
import { endSessionsOf } from '#app/features/accounts/sessions.server.ts'
import { changingStanding, requireAnotherAdmin } from '#app/features/accounts/standing.server.ts'
import { reindexKudosOf } from '#app/features/kudos/indexer.server.ts'
import { KEY } from '#app/features/kudos/keys.server.ts'

import { formerMember, type Named } from '#app/features/people/person.ts'
import type { Services } from '#app/platform/context.server.ts'
import type { Database } from '#app/platform/db.server.ts'
import { anyOf, is, objectId } from '#app/platform/filters.server.ts'

import { Refusal } from '#app/platform/refusal.ts'

/** Deletes the user alone. That event sets off `forget`, which a crash therefore cannot skip. */
export async function deleteAccount(db: Database, userId: string): Promise<void> {
  await changingStanding(db, null, async () => {
    const others = db.users.where(is('_id', '$ne', objectId(userId))).select('_id')
    if (await others.first()) await requireAnotherAdmin(db, userId)
    await db.users.where({ _id: userId }).delete()
  })
  await db.avatars.where({ userId }).deleteAndCount()
}

/** What someone with no password gives instead. */
export async function confirmAddress(db: Database, userId: string, email: string): Promise<void> {
  if (!(await db.users.where({ _id: userId, email }).select('_id').first()))
    throw new Refusal('email', 'That is not your address.')
}

/** Removes what is left of a deleted user. Public kudos and comments stay, with no name. */
export async function forget(
  { db, pulse }: Services,
  user: { id: string; email?: string } & Partial<Named>,
): Promise<void> {
  const { id: userId, email, firstName = '', lastName = '' } = user
  await endSessionsOf(db, userId)
  await voidLinksBy(db, userId)
  for (const owned of [
    db.alerts,
    db.passwords,
    db.identities,
    db.avatars,
    db.reactions,
    db.notifications,
  ]) {
    await owned.where(is('userId', '$eq', objectId(userId))).deleteAndCount()
  }
  if (email && !(await db.users.where({ email }).first())) {
    await voidLinksTo(db, email)
    await db.letters.where({ email }).deleteAndCount()
    await db.auditEntries
      .where({ detail: email })
      .updateAndCount({ detail: null, subjectId: userId })
  }

  await db.kudos
    .where(is('keys', '$eq', KEY.private(userId)))
    .where(anyOf(is('senderId', '$eq', objectId(userId)), is('recipientIds', '$eq', [userId])))
    .deleteAndCount()
  await reindexKudosOf(db, userId, { firstName, lastName })

  const { id, isFormer, ...nameless } = formerMember(userId)
  await pulse.$log.redact('User', userId, { ...nameless, email: '' })
}
