import { z } from 'zod'
import type { Services } from '#app/platform/context.server.ts'
import { countAttempt, forgiveAttempt } from '#app/platform/rate-limits.server.ts'
import { Refusal } from '#app/platform/refusal.ts'
import { lengthOf } from '#app/platform/text.ts'
import { voidLinksTo } from './links.server.ts'
import { endSessionsOf } from './sessions.server.ts'

export const password = z
  .string('Password is required.')
  .min(1, 'Password is required.')
  .max(1000, 'Password can have at most 1,000 characters.')

export const newPassword = password.refine(
  (text) => lengthOf(text) >= 8,
  'Password needs at least 8 characters.',
)

/** Checked where there is no account, so that the answer takes just as long. */
const NOBODYS_HASH = `$2b$10$${'.'.repeat(53)}`

export async function isPasswordOf(
  { db, hasher }: Services,
  userId: string | undefined,
  password: string,
): Promise<boolean> {
  const stored = await db.passwords
    .where({ userId: userId ?? '0'.repeat(24) })
    .select('hash')
    .first()
  return (await hasher.verify(password, stored?.hash ?? NOBODYS_HASH)) && stored !== null
}

/** False for someone who only ever used single sign-on, and for everyone when passwords are off. */
export async function usesPassword({ db, settings }: Services, userId: string): Promise<boolean> {
  return (
    settings.KUDOS_PASSWORDS === 'on' &&
    Boolean(await db.passwords.where({ userId }).select('_id').first())
  )
}

/** For steps that someone at an unlocked desk must not be able to take. */
export async function confirmPassword(
  services: Services,
  userId: string,
  [field, password]: [string, string],
): Promise<void> {
  await countAttempt(services, ['password', userId])
  if (!(await isPasswordOf(services, userId, password))) {
    throw new Refusal(field, 'That is not your password.')
  }
  await forgiveAttempt(services, ['password', userId])
}

/** Ends every session but `keepSession`, and every recovery link. */
export async function setPassword(
  { db, hasher }: Services,
  userId: string,
  password: string,
  keepSession?: string,
): Promise<void> {
  const hash = await hasher.hash(password)
  await db.passwords.where({ userId }).upsert({ create: { userId, hash }, update: { hash } })
  await endSessionsOf(db, userId, keepSession)
  const user = await db.users.where({ _id: userId }).select('email').first()
  if (user) await voidLinksTo(db, user.email)
}
