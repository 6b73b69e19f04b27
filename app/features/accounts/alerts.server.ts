// Whoever got into an account could dismiss a notification, and its owner would never see it. So
// nobody can remove an alert, and each session dismisses it for itself alone.
import { getPersonLookup } from '#app/features/people/people.server.ts'
import type { Context } from '#app/platform/context.server.ts'
import type { Database } from '#app/platform/database/db.server.ts'
import { type Filter, idIn, is, objectId } from '#app/platform/database/filters.server.ts'
import type { Alert } from './alert.ts'
import type { Session } from './find-session.server.ts'

const MAX_LISTED = 100
/** How long a new session starts with an alert on every page. */
const PROMINENT_MS = 14 * 86_400_000

/** The kinds of alert that are nearly always harmless, and so get no banner. */
const QUIET: Alert['kind'][] = ['CLAIMED', 'CORRECTED', 'LINKED']

/** Stores an alert for a user. It is mailed to `email` too, unless its kind is `CORRECTED`. */
export async function raiseAlert(
  db: Database,
  { id: userId, email }: { id: string; email: string },
  kind: Alert['kind'],
  adminId: string | null,
): Promise<void> {
  const { createdAt } = await db.alerts.create({ userId, email, kind, adminId })
  if (!QUIET.includes(kind)) await db.users.where({ _id: userId }).update({ alertedAt: createdAt })
}

/** A user's alerts, newest first. */
export function getAlerts(db: Database, userId: string): Promise<Alert[]> {
  return read(db, is('userId', '$eq', objectId(userId)))
}

export async function getAlert(db: Database, id: string): Promise<Alert | undefined> {
  return (await read(db, idIn([id])))[0]
}

/** The alerts that this session has not dismissed. If there are none, it makes no query. */
export async function getUnseenAlerts(
  { db, sharedReads }: Context,
  session: Session,
): Promise<Alert[]> {
  const since = Math.max(Number(session.alertsSeenAt ?? 0), Date.now() - PROMINENT_MS)
  if (Number(session.alertedAt ?? 0) <= since) return []
  const { id } = session.viewer
  const alerts = await sharedReads.get(`alerts of ${id}`, ['Alert', 'User'], () =>
    getAlerts(db, id),
  )
  return alerts.filter(({ kind, at }) => !QUIET.includes(kind) && Date.parse(at) > since)
}

export async function dismissAlerts(db: Database, { id, alertedAt }: Session): Promise<void> {
  await db.sessions.where({ _id: id }).update({ alertsSeenAt: alertedAt ?? null })
}

async function read(db: Database, which: Filter): Promise<Alert[]> {
  const rows = await db.alerts
    .where(which)
    .select('_id', 'kind', 'adminId', 'createdAt')
    .orderBy({ _id: -1 })
    .limit(MAX_LISTED)
    .all()
  const person = await getPersonLookup(
    db,
    rows.flatMap(({ adminId }) => adminId ?? []),
  )
  return rows.map(({ _id, kind, adminId, createdAt }) => ({
    id: _id,
    kind,
    admin: adminId ? person(adminId) : undefined,
    at: createdAt.toISOString(),
  }))
}
