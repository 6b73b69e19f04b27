import { type Cookie, redirect } from '@remix-run/node'
import { getChosenLanguage, noteBrowserLanguage } from '#app/features/people/language.server.ts'
import type { Viewer } from '#app/lib/person/viewer.ts'
import { revoke } from '#app/live/server/revocations.server.ts'
import { type Call, oncePerRequest } from '#app/platform/context.server.ts'
import type { Database } from '#app/platform/database/db.server.ts'
import { idIn, objectId } from '#app/platform/database/filters.server.ts'
import type { ViewerRead } from '#app/platform/database/viewer-read.server.ts'
import { expire, readCookie, signedCookie } from '#app/platform/http/cookies.server.ts'
import { forbidden } from '#app/platform/http/responses.server.ts'
import { isId } from '#app/platform/ids.ts'
import { isLanguage } from '#app/platform/language/languages.ts'
import { acceptedLanguage } from '#app/platform/language/negotiate.server.ts'
import { t } from '#app/platform/language/t.ts'
import { hashToken, newToken } from '#app/platform/tokens.server.ts'
import { findSession, type Session } from './find-session.server.ts'
import { followLanguage } from './page-language.server.ts'

const LIFETIME_S = 30 * 86_400

const cookieOf = ({ context }: Call): Cookie => signedCookie(context, 'kudos-session', LIFETIME_S)

/** Starts a session, and goes on to `to`. */
export async function signIn(call: Call, userId: string, to: string): Promise<Response> {
  const { db } = call.context
  const token = `${userId}.${newToken()}`
  const expiresAt = new Date(Date.now() + LIFETIME_S * 1000)
  await db.sessions.create({
    tokenHash: hashToken(token),
    userId,
    expiresAt,
    alertsSeenAt: null,
    wroteAt: null,
  })
  const accepted = acceptedLanguage(call.request)
  if (isLanguage(accepted)) await noteBrowserLanguage(db, userId, accepted)
  const headers = { 'Set-Cookie': await cookieOf(call).serialize(token) }
  return followLanguage(call, await getChosenLanguage(db, userId), redirect(to, { headers }))
}

export async function signOut(call: Call, to = '/login'): Promise<Response> {
  const session = await getSession(call)
  if (session) await end(call.context.db, [session.id])
  const headers = { 'Set-Cookie': await expire(cookieOf(call)) }
  return followLanguage(call, null, redirect(to, { headers }))
}

export async function endSessionsOf(db: Database, userId: string, except?: string): Promise<void> {
  const sessions = await db.sessions.where({ userId }).select('_id').all()
  await end(
    db,
    sessions.map(({ _id }) => _id).filter((id) => id !== except),
  )
}

/**
 * Closes the sessions' streams before deleting them, so that after a crash they can be ended again.
 */
async function end(db: Database, ids: string[]): Promise<void> {
  await revoke(db, ids)
  await db.sessions.where(idIn(ids)).deleteAndCount()
}

export function getSession(call: Call): Promise<Session | undefined> {
  return oncePerRequest(call.context, 'session', async () => {
    const session = await findOwnSession(call, call.context.viewerReads)
    if (session?.wroteAt) call.context.sharedReads.include(session.id, session.wroteAt)
    return session
  })
}

/** What was read with the session. A loader that follows an action has it read now. */
export async function readForViewer<T>(call: Call, read: ViewerRead<T>): Promise<T> {
  const { viewer, joined } = await requireSession(call)
  const rows = joined[read.name] ?? (await findOwnSession(call, [read]))?.joined[read.name]
  return read.toValue(rows ?? [], viewer.id)
}

async function findOwnSession(call: Call, reads: ViewerRead[]): Promise<Session | undefined> {
  const token = await readCookie(call, cookieOf(call))
  if (typeof token !== 'string') return undefined
  return findSession(call.context.db, hashToken(token), reads)
}

/** Has the session's next page show what this action wrote, also on another instance. */
export async function noteWrite(call: Call): Promise<void> {
  const { db, sharedReads } = call.context
  const session = await getSession(call)
  if (!session) return
  const wroteAt = new Date()
  sharedReads.include(session.id, wroteAt)
  // It matters for seconds only, so it need not wait for the majority.
  await db.$mongo
    .collection('sessions')
    .updateOne({ _id: objectId(session.id) }, { $set: { wroteAt } }, { writeConcern: { w: 1 } })
}

/** The user whose session this browser has, or had until it ended. This is no proof of identity. */
export async function getLastUserId(call: Call): Promise<string | undefined> {
  const [userId] = String(await readCookie(call, cookieOf(call))).split('.')
  return isId(userId) ? userId : undefined
}

export async function requireSession(call: Call): Promise<Session> {
  const session = await getSession(call)
  if (session) return session
  throw toSignIn(call)
}

/** A redirect to the sign-in page, which then leads back to `page` or else to this address. */
export function toSignIn({ request }: Call, page?: string): Response {
  const { pathname, search } = new URL(request.url)
  return redirect(`/login?${new URLSearchParams({ redirectTo: page ?? pathname + search })}`)
}

/** Guards a download. Signing in then leads to `page`, which offers it, and not to the file. */
export async function requireSessionFrom(call: Call, page: string): Promise<void> {
  if (!(await getSession(call))) throw toSignIn(call, page)
}

export async function requireViewer(call: Call): Promise<Viewer> {
  return (await requireSession(call)).viewer
}

export async function requireAdmin(call: Call): Promise<Viewer> {
  const viewer = await requireViewer(call)
  if (!viewer.isAdmin) throw forbidden(t('This is for admins only.'))
  return viewer
}
