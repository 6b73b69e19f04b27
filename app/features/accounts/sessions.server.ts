import { type Cookie, redirect } from '@remix-run/node'
import { type Document, ObjectId } from 'mongodb'
import { getChosenLanguage, noteBrowserLanguage } from '#app/features/people/language.server.ts'
import { PERSON_FIELDS, toPerson } from '#app/features/people/people.server.ts'
import type { Viewer } from '#app/lib/person/viewer.ts'
import { revoke } from '#app/live/server/revocations.server.ts'
import { type Call, oncePerRequest } from '#app/platform/context.server.ts'
import type { Database } from '#app/platform/database/db.server.ts'
import { idIn } from '#app/platform/database/filters.server.ts'
import { soundAt } from '#app/platform/database/sound-records.server.ts'
import { readTogether } from '#app/platform/database/together.server.ts'
import { expire, readCookie, signedCookie } from '#app/platform/http/cookies.server.ts'
import { forbidden } from '#app/platform/http/responses.server.ts'
import { isId } from '#app/platform/ids.ts'
import { isLanguage, type Language } from '#app/platform/language/languages.ts'
import { acceptedLanguage } from '#app/platform/language/negotiate.server.ts'
import { t } from '#app/platform/language/t.ts'
import { hashToken, newToken } from '#app/platform/tokens.server.ts'
import { followLanguage } from './page-language.server.ts'

export type Session = {
  id: string
  expiresAt: Date
  viewer: Viewer
  /** The language that the person chose, if any. */
  language?: Language
  alertedAt?: Date
  alertsSeenAt?: Date
  wroteAt?: Date
}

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
    const { db, sharedReads } = call.context
    const token = await readCookie(call, cookieOf(call))
    if (typeof token !== 'string') return undefined
    const tokenHash = hashToken(token)
    const session = (await findSessions(db, tokenHash)).get(tokenHash)
    if (session?.wroteAt) sharedReads.include(session.id, session.wroteAt)
    return session
  })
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
    .updateOne({ _id: new ObjectId(session.id) }, { $set: { wroteAt } }, { writeConcern: { w: 1 } })
}

/** The user whose session this browser has, or had until it ended. This is no proof of identity. */
export async function getLastUserId(call: Call): Promise<string | undefined> {
  const [userId] = String(await readCookie(call, cookieOf(call))).split('.')
  return isId(userId) ? userId : undefined
}

const USER_FIELDS = [...PERSON_FIELDS, 'role', 'deactivatedAt', 'alertedAt', 'language']

/** Finds sessions by their token hashes. Every request does this, so it is one round trip. */
const findSessions = readTogether(async (db, tokenHashes: string[]) => {
  const fields = Object.fromEntries(USER_FIELDS.map((field) => [`user.${field}`, 1]))
  const rows = await db.$mongo
    .collection('sessions')
    .aggregate(
      [
        { $match: { tokenHash: { $in: tokenHashes } } },
        { $lookup: { from: 'users', localField: 'userId', foreignField: '_id', as: 'user' } },
        { $unwind: '$user' },
        { $match: soundAt('user', 'users') },
        { $project: { tokenHash: 1, expiresAt: 1, alertsSeenAt: 1, wroteAt: 1, ...fields } },
      ],
      { batchSize: tokenHashes.length + 1 },
    )
    .toArray()
  return new Map(rows.map((row) => [row.tokenHash, toSession(row)]))
})

function toSession({ _id, expiresAt, alertsSeenAt, wroteAt, user }: Document): Session | undefined {
  if (user.deactivatedAt || expiresAt <= new Date()) return undefined
  const viewer = { ...toPerson({ ...user, _id: String(user._id) }), isAdmin: user.role === 'ADMIN' }
  const language = isLanguage(user.language) ? user.language : undefined
  return {
    id: String(_id),
    expiresAt,
    viewer,
    language,
    alertedAt: user.alertedAt,
    alertsSeenAt,
    wroteAt,
  }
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
