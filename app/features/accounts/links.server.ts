import { isActiveAdmin } from '#app/features/people/people.server.ts'
import { revoke } from '#app/live/server/revocations.server.ts'
import type { Database, Row } from '#app/platform/database/db.server.ts'
import { type Filter, is } from '#app/platform/database/filters.server.ts'
import { confirmLocks, withLock } from '#app/platform/database/locks.server.ts'
import { hashToken, newTokens } from '#app/platform/tokens.server.ts'

export type Link = Pick<Row<'Link'>, '_id' | 'purpose' | 'holder' | 'madeBy' | 'letterId'>
type Purpose = Link['purpose']

/** The admin who made a link, and the letter that carries it. The command line has neither. */
export type Source = { madeBy?: string | null; letterId?: string }

const KINDS: Record<Purpose, { path: string; hours?: number }> = {
  SETUP: { path: '/login', hours: 24 },
  INVITE: { path: '/login', hours: 14 * 24 },
  CLAIM: { path: '/login', hours: 14 * 24 },
  RECOVER: { path: '/recover', hours: 2 },
  WALL: { path: '/wall' },
}

/**
 * Makes a link for each holder, and returns the paths. Only hashes are stored, so a link cannot be
 * shown again.
 */
export async function issueLinks(
  db: Database,
  purpose: Purpose,
  holders: string[],
  { madeBy = null, letterId }: Source = {},
): Promise<string[]> {
  const { path, hours } = KINDS[purpose]
  const expiresAt = hours ? new Date(Date.now() + hours * 3_600_000) : null
  if (holders.length === 0) return []
  const tokens = newTokens(holders.length)
  // The driver takes far less memory than Prisma, for the 50,000 links of an import.
  await db.$mongo.collection('links').insertMany(
    tokens.map((token, n) => ({
      tokenHash: hashToken(token),
      purpose,
      holder: holders[n],
      madeBy,
      letterId: letterId ?? null,
      expiresAt,
      createdAt: new Date(),
    })),
  )
  return tokens.map((token) => `${path}?token=${token}`)
}

export async function issueLink(
  db: Database,
  purpose: Purpose,
  holder = '',
  source?: Source,
): Promise<string> {
  return (await issueLinks(db, purpose, [holder], source)).join()
}

/**
 * Makes a recovery link, and voids the holder's earlier ones. A link for a mail voids only other
 * mailed links: the mail may fail many times, and a link that an admin handed over must work until
 * then.
 */
export function issueRecoveryLink(
  db: Database,
  holder: string,
  source: Source = {},
): Promise<string> {
  return withLock(db, 'recovery links', async () => {
    const earlier = db.links.where({ purpose: 'RECOVER', holder })
    await confirmLocks()
    await (source.letterId ? earlier.where(is('letterId', '$ne', null)) : earlier).deleteAndCount()
    return issueLink(db, 'RECOVER', holder, source)
  })
}

export async function voidRecoveryLinksBefore(
  db: Database,
  holder: string,
  time: Date,
): Promise<void> {
  await db.links
    .where({ purpose: 'RECOVER', holder })
    .where(is('createdAt', '$lt', time))
    .deleteAndCount()
}

/** Finds a token's link without using it up, since mail scanners open links. */
export async function getLink(
  db: Database,
  token: string | null | undefined,
  ...purposes: Purpose[]
): Promise<Link | undefined> {
  return token ? getWorking(db, is('tokenHash', '$eq', hashToken(token)), purposes) : undefined
}

export async function isInvited(db: Database, email: string): Promise<boolean> {
  return Boolean(await getWorking(db, is('holder', '$eq', email), ['INVITE']))
}

/**
 * Finds a link that has not expired, and whose maker is still an admin. That is checked on each
 * use, since a link can be made just as its maker loses the right.
 */
async function getWorking(
  db: Database,
  which: Filter,
  purposes: Purpose[],
): Promise<Link | undefined> {
  const link = await db.links
    .where(which)
    .where(is('purpose', '$in', purposes))
    .select('_id', 'purpose', 'holder', 'madeBy', 'letterId', 'expiresAt')
    .orderBy({ expiresAt: -1 })
    .first()
  if (!link || (link.expiresAt && link.expiresAt <= new Date())) return undefined
  return !link.madeBy || (await isActiveAdmin(db, link.madeBy)) ? link : undefined
}

/**
 * Voids every invitation and recovery link to this address, and those that are yet to be mailed.
 */
export async function voidLinksTo(db: Database, email: string): Promise<void> {
  await withdrawLinkLetters(db, is('email', '$eq', email))
  await db.links
    .where({ holder: email })
    .where(is('purpose', '$ne', 'WALL'))
    .deleteAndCount()
}

/** Voids the links that someone made as an admin, and returns how many there were. */
export async function voidLinksBy(db: Database, madeBy: string): Promise<number> {
  const unsent = await withdrawLinkLetters(db, is('madeBy', '$eq', madeBy))
  const walls = await db.links.where({ madeBy, purpose: 'WALL' }).select('_id').all()
  await revoke(
    db,
    walls.map(({ _id }) => _id),
  )
  return unsent + (await db.links.where({ madeBy }).deleteAndCount())
}

/**
 * Comes before links are deleted. The sender makes its link first, and then looks at its letter.
 */
export function withdrawLinkLetters(db: Database, which: Filter): Promise<number> {
  return db.outbox
    .where(which)
    .where(is('kind', '$in', ['INVITE', 'RECOVER']))
    .where(is('state', '$ne', 'DONE'))
    .updateAndCount({ state: 'DONE' })
}
