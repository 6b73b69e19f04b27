import { getDirectory } from '#app/features/people/people.server.ts'
import type { Person } from '#app/features/people/person.ts'
import { newestFirst } from '#app/platform/database/batches.server.ts'
import type { Database } from '#app/platform/database/db.server.ts'

const PAGE = 100

/** With no actor and no key, it was done on the command line. */
export type AuditLine = {
  id: string
  actor?: Person
  keyName?: string
  deed: string
  subject?: Person
  detail: string | null
  at: string
}

/** The actor is an admin's ID, or a directory's key. People are kept by ID, so that the log forgets a leaver's name. */
export async function audit(
  db: Database,
  actor: string | { name: string } | null,
  deed: string,
  { subjectId, detail }: { subjectId?: string; detail?: string } = {},
): Promise<void> {
  await db.auditEntries.create({
    actorId: typeof actor === 'string' ? actor : null,
    keyName: typeof actor === 'string' ? null : (actor?.name ?? null),
    deed,
    subjectId: subjectId ?? null,
    detail: detail ?? null,
  })
}

export async function getAuditLog(
  db: Database,
  before?: string,
): Promise<{ lines: AuditLine[]; older?: string }> {
  const { rows, older } = await newestFirst(db.auditEntries, PAGE, before)
  const person = await getDirectory(
    db,
    rows.flatMap(({ actorId, subjectId }) => [actorId ?? [], subjectId ?? []].flat()),
  )
  const lines = rows.map(({ _id, actorId, keyName, deed, subjectId, detail, createdAt }) => ({
    id: _id,
    actor: actorId ? person(actorId) : undefined,
    keyName: keyName ?? undefined,
    deed,
    subject: subjectId ? person(subjectId) : undefined,
    detail,
    at: createdAt.toISOString(),
  }))
  return { lines, older }
}
