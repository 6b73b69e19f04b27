import { issueLinks } from '#app/features/accounts/links.server.ts'
import { postLetters } from '#app/features/mail/letters.server.ts'
import { email } from '#app/features/people/fields.server.ts'
import type { Services } from '#app/platform/context.server.ts'
import type { Database } from '#app/platform/db.server.ts'
import { is } from '#app/platform/filters.server.ts'
import { Refusal } from '#app/platform/refusal.ts'
import { count, shorten } from '#app/platform/text.ts'
import { HAVING } from './accounts.server.ts'
import { audit } from './audit.server.ts'

const MAX_LISTED = 100
const MAX_NAMED = 10

/** `links` is empty when the invitations went by mail. */
export type Invited = { count: number; skipped: string[]; links: { email: string; url: string }[] }

/** From lines or a list, as pasted from a sheet or from a mail's To field. */
export function addressesIn(pasted: string): string[] {
  const entries = pasted
    .replace(/"[^"\n]*"(?=\s*<)/g, '')
    // The lookbehind makes a name match from its start only, and not again from each letter.
    .replace(/(?<![^<>\n,;@])[^<>\n,;@]*<([^<>\n]*)>/g, ' $1 ')
    .split(/[\s,;]+/)
    .filter(Boolean)
  const addresses: string[] = []
  const bad: string[] = []
  for (const entry of new Set(entries)) {
    const { data } = email.safeParse(entry)
    if (data) addresses.push(data)
    else if (bad.push(shorten(entry, 60)) === MAX_NAMED) break
  }
  if (bad.length === 0) return addresses
  throw new Refusal('emails', `Nobody was invited. Not an address: ${bad.join(', ')}`)
}

export async function getWaitingAddresses(db: Database): Promise<string[]> {
  return (await db.users.where(HAVING.waiting).select('email').orderBy({ nameKey: 1 }).all()).map(
    (user) => user.email,
  )
}

export async function invite(
  { db, settings, origin }: Services,
  adminId: string,
  addresses: string[],
): Promise<Invited> {
  if (addresses.length === 0) throw new Refusal('emails', 'Give at least one address.')
  const known = await db.users
    .where(is('email', '$in', addresses))
    .select('email', 'joinedAt', 'deactivatedAt')
    .all()
  const skipped = known
    .filter((user) => user.joinedAt || user.deactivatedAt)
    .map((user) => user.email)
  const emails = [...new Set(addresses).difference(new Set(skipped))]

  const paths = settings.SMTP_URL ? [] : await issueLinks(db, 'INVITE', emails)
  if (settings.SMTP_URL)
    await postLetters(
      db,
      emails.map((email) => ({ kind: 'INVITE', email })),
    )
  if (emails.length > 0)
    await audit(db, adminId, 'invited', {
      detail: emails.length === 1 ? emails[0] : count(emails.length, 'person', 'people'),
    })
  return {
    count: emails.length,
    skipped,
    links: paths.map((path, n) => ({ email: emails[n] ?? '', url: origin + path })),
  }
}

/** The newest of those that can still be used. */
export async function getOpenInvitations(db: Database): Promise<{ email: string; at: string }[]> {
  const links = await db.links
    .where({ purpose: 'INVITE' })
    .where(is('expiresAt', '$gt', new Date()))
    .select('holder', 'createdAt')
    .orderBy({ _id: -1 })
    .limit(MAX_LISTED)
    .all()
  const newest = Map.groupBy(links, ({ holder }) => holder).values()
  return [...newest].flatMap(([link]) =>
    link ? { email: link.holder, at: link.createdAt.toISOString() } : [],
  )
}
