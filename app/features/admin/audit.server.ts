import { getDirectory } from '#app/features/people/people.server.ts'
import type { Person } from '#app/features/people/person.ts'
import { newestFirst } from '#app/platform/database/batches.server.ts'
import type { Database } from '#app/platform/database/db.server.ts'

const PAGE = 100

/** With no actor, it was done on the command line. */
export type AuditLine = {
  id: string
  actor?: Person
  deed: string
  subject?: Person
  detail: string | null
  at: string
}

/** People are kept by ID, so that the log forgets the name of someone who leaves. */
export async function audit(
  db: Database,
  actorId: string | null,
  deed: string,
  { subjectId, detail }: { subjectId?: string; detail?: string } = {},
): Promise<void> {
  await db.auditEntries.create({
    actorId,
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
  const lines = rows.map(({ _id, actorId, deed, subjectId, detail, createdAt }) => ({
    id: _id,
    actor: actorId ? person(actorId) : undefined,
    deed,
    subject: subjectId ? person(subjectId) : undefined,
    detail,
    at: createdAt.toISOString(),
  }))
  return { lines, older }
}
