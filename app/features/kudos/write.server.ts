import type { Viewer } from '#app/features/accounts/viewer.ts'
import type { Person } from '#app/features/people/person.ts'
import { ensureWords } from '#app/features/search/vocabulary.server.ts'
import type { Services } from '#app/platform/context.server.ts'
import { type Database, isDuplicate } from '#app/platform/db.server.ts'
import { idIn } from '#app/platform/filters.server.ts'
import { countAttempt } from '#app/platform/rate-limits.server.ts'
import { contentOf, type Draft } from './draft.server.ts'
import { wordsIn } from './keys.server.ts'
import type { Kudo } from './kudo.ts'

/** Publishes nothing: pages learn of the kudo from the change stream. */
export async function sendKudo(
  services: Services,
  sender: Viewer,
  to: Person,
  draft: Draft,
): Promise<void> {
  const { db } = services
  const [content] = await Promise.all([
    contentOf(
      db,
      sender,
      { ...draft, recipientIds: [to.id, ...draft.recipientIds] },
      { known: [to] },
    ),
    countAttempt(services, ['send', sender.id]),
  ])
  try {
    await db.kudos.create({ ...content, editedAt: null, requestId: draft.requestId || null })
  } catch (error) {
    if (!isDuplicate(error, 'requestId')) throw error
  }
  await ensureWords(db, wordsIn(content))
}

export async function editKudo(
  db: Database,
  sender: Viewer,
  old: Kudo,
  draft: Draft,
): Promise<void> {
  const recipientIds = draft.recipientIds.length > 0 ? draft.recipientIds : old.recipientIds
  // Private stays private, since its comments were written in confidence.
  const isPrivate = old.isPrivate || draft.isPrivate
  const content = await contentOf(db, sender, { ...draft, recipientIds, isPrivate }, { old })
  await db.kudos.where({ _id: old.id }).update({ ...content, editedAt: new Date() })
  await ensureWords(db, wordsIn(content))
}

export async function deleteKudo(db: Database, id: string): Promise<void> {
  await db.kudos.where({ _id: id }).delete()
  await deleteRemainsOf(db, [id])
}

/** The notifier does this again for each deletion, which covers a crash and other writers. */
export async function deleteRemainsOf(db: Database, kudoIds: string[]): Promise<void> {
  if (kudoIds.length === 0) return
  const ofKudos = idIn(kudoIds, 'kudoId')
  await db.notifications.where(ofKudos).deleteAndCount()
  await db.comments.where(ofKudos).deleteAndCount()
  await db.reactions.where(ofKudos).deleteAndCount()
}
