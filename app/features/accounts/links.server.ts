import type { Database, Row } from '#app/platform/db.server.ts'
import { is } from '#app/platform/filters.server.ts'
import { hashToken, newToken } from '#app/platform/tokens.server.ts'

export type Link = Pick<Row<'Link'>, '_id' | 'purpose' | 'holder'>
type Purpose = Link['purpose']

const KINDS: Record<Purpose, { path: string; hours?: number }> = {
  SETUP: { path: '/login', hours: 24 },
  INVITE: { path: '/login', hours: 14 * 24 },
  RECOVER: { path: '/recover', hours: 2 },
  WALL: { path: '/wall' },
}

/** Gives each holder's link as a path. Only a hash is stored, so it cannot be shown again. */
export async function issueLinks(
  db: Database,
  purpose: Purpose,
  holders: string[],
): Promise<string[]> {
  const { path, hours } = KINDS[purpose]
  const expiresAt = hours ? new Date(Date.now() + hours * 3_600_000) : null
  const issued = holders.map((holder) => ({ holder, token: newToken() }))
  if (issued.length === 0) return []
  await db.links.createAndCount(
    issued.map(({ holder, token }) => ({
      tokenHash: hashToken(token),
      purpose,
      holder,
      expiresAt,
    })),
  )
  return issued.map(({ token }) => `${path}?token=${token}`)
}

export async function issueLink(db: Database, purpose: Purpose, holder = ''): Promise<string> {
  return (await issueLinks(db, purpose, [holder])).join()
}

/** Looking does not use a link up, since mail scanners open links. */
export async function getLink(
  db: Database,
  token: string | null | undefined,
  ...purposes: Purpose[]
): Promise<Link | undefined> {
  if (!token) return undefined
  const link = await db.links
    .where({ tokenHash: hashToken(token) })
    .select('_id', 'purpose', 'holder', 'expiresAt')
    .first()
  const isExpired = link?.expiresAt && link.expiresAt <= new Date()
  return link && !isExpired && purposes.includes(link.purpose) ? link : undefined
}

/** Voids every invitation and recovery link to this address. */
export async function voidLinksTo(db: Database, email: string): Promise<void> {
  await db.links
    .where({ holder: email })
    .where(is('purpose', '$ne', 'WALL'))
    .deleteAndCount()
}
