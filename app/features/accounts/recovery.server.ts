import { IS_ACTIVE } from '#app/features/people/people.server.ts'
import type { Services } from '#app/platform/context.server.ts'
import { Refusal } from '#app/platform/refusal.ts'
import { getLink } from './links.server.ts'
import { shutOthersOut } from './passwords.server.ts'

export const DEAD_LINK = 'This link has expired or been used. Ask for a new one.'

/** Uses the link up, sets the password if one is given, and gives the user's ID. */
export async function recover(
  services: Services,
  token: string | null,
  password?: string,
): Promise<string> {
  const { db } = services
  const link = await getLink(db, token, 'RECOVER')
  const user =
    link &&
    (await db.users
      .where({ email: link.holder })
      .where(IS_ACTIVE)
      .select('_id', 'joinedAt')
      .first())
  if (!user || !(await db.links.where({ _id: link._id }).delete()))
    throw new Refusal('form', DEAD_LINK)
  if (password) {
    const [userId, hash] = [user._id, await services.hasher.hash(password)]
    await db.passwords.where({ userId }).upsert({ create: { userId, hash }, update: { hash } })
  }
  await shutOthersOut(db, user._id)
  if (!user.joinedAt) await db.users.where({ _id: user._id }).update({ joinedAt: new Date() })
  return user._id
}
