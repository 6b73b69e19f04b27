import type { Kudo } from '#app/features/kudos/kudo.ts'
import { holdingKudo } from '#app/features/kudos/kudos.server.ts'
import { getDirectory } from '#app/features/people/people.server.ts'
import type { Services } from '#app/platform/context.server.ts'
import { newestFirst } from '#app/platform/database/batches.server.ts'
import { type Database, isDuplicate } from '#app/platform/database/db.server.ts'
import { countAttempt } from '#app/platform/http/rate-limits.server.ts'
import { Refusal } from '#app/platform/http/refusal.ts'
import { found, requireId } from '#app/platform/http/responses.server.ts'
import type { Comment } from './comment.ts'

type Draft = { authorId: string; message: string; requestId: string }

const PAGE = 500

/** The newest, or those before `before`, oldest first. */
export async function getComments(
  db: Database,
  kudoId: string,
  before?: string,
): Promise<{ comments: Comment[]; earlier?: string }> {
  const all = db.comments.where({ kudoId }).select('_id', 'authorId', 'message', 'createdAt')
  const { rows, older } = await newestFirst(all, PAGE, before)
  const person = await getDirectory(
    db,
    rows.map(({ authorId }) => authorId),
  )
  const comments = rows
    .reverse()
    .sort((a, b) => a.createdAt.getTime() - b.createdAt.getTime())
    .map(({ _id, authorId, message, createdAt }) => ({
      id: _id,
      kudoId,
      message,
      createdAt: createdAt.toISOString(),
      author: person(authorId),
    }))
  return { comments, earlier: older }
}

export async function requireComment(
  db: Database,
  kudoId: string,
  id?: string,
): Promise<{ _id: string; authorId: string }> {
  return found(
    await db.comments
      .where({ _id: requireId(id), kudoId })
      .select('_id', 'authorId')
      .first(),
  )
}

export async function addComment(services: Services, kudo: Kudo, draft: Draft): Promise<void> {
  const { db } = services
  await countAttempt(services, ['send', draft.authorId])
  const write = (): Promise<void> => store(db, kudo.id, draft)
  // An edit that adds readers to a private kudo must come wholly before a comment, or see it.
  await (kudo.isPrivate ? holdingKudo(db, draft.authorId, kudo.id, write) : write())
}

async function store(
  db: Database,
  kudoId: string,
  { requestId, ...comment }: Draft,
): Promise<void> {
  try {
    await db.comments.create({ ...comment, kudoId, requestId: requestId || null })
  } catch (error) {
    if (!isDuplicate(error, 'requestId')) throw error
    // An earlier try arrived, and this one may say something else.
    const { authorId, message } = comment
    if (!(await db.comments.where({ kudoId, authorId, requestId }).update({ message })))
      throw new Refusal('requestId', 'That requestId belongs to a comment on another kudo.')
  }
}

/** The notifier takes its notifications back. */
export async function deleteComment(db: Database, id: string): Promise<void> {
  await db.comments.where({ _id: id }).delete()
}
