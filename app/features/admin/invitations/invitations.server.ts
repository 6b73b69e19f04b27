import { issueLinks, withdrawLinkLetters } from '#app/features/accounts/links.server.ts'
import { audit } from '#app/features/audit-log/audit.server.ts'
import { details } from '#app/features/audit-log/details.server.ts'
import { queue } from '#app/features/notices/outbox.server.ts'
import type { Services } from '#app/platform/context.server.ts'
import { guard } from '#app/platform/csv.server.ts'
import { slicesOf } from '#app/platform/database/batches.server.ts'
import type { Database, Row } from '#app/platform/database/db.server.ts'
import { anyOf, is } from '#app/platform/database/filters.server.ts'
import { soundIn } from '#app/platform/database/sound-records.server.ts'
import { Refusal } from '#app/platform/http/refusal.ts'
import { t } from '#app/platform/language/t.ts'

/**
 * Matches people who were imported and have not joined. It is for the driver, which reads 50,000 of
 * them without a long pause.
 */
const WAITING = { joinedAt: null, deactivatedAt: null, ...soundIn('users') }

/**
 * `links` has an address, a tab and a link on each line, and is empty when they went by mail. It is
 * one text because Remix takes half a second to send 50,000 objects.
 */
export type Invited = { count: number; joined: string[]; deactivated: string[]; links: string }

export function getWaitingAddresses(db: Database): Promise<string[]> {
  const waiting = db.$mongo.collection('users').find(WAITING)
  return waiting
    .project({ _id: 0, email: 1 })
    .sort({ nameKey: 1 })
    .batchSize(2000)
    .map((user) => user.email)
    .toArray()
}

export function countWaiting(db: Database): Promise<number> {
  return db.$mongo.collection('users').countDocuments(WAITING)
}

export async function invite(
  services: Services,
  adminId: string,
  addresses: string[],
): Promise<Invited> {
  if (addresses.length === 0) throw new Refusal('emails', t('Give at least one address.'))
  const invited: Invited = { count: 0, joined: [], deactivated: [], links: '' }
  let last: string | undefined
  for (const slice of slicesOf([...new Set(addresses)])) {
    const known = await getUninvitable(services.db, slice)
    const deactivated = known.filter((user) => user.deactivatedAt).map((user) => user.email)
    const joined = known.filter((user) => !user.deactivatedAt).map((user) => user.email)
    const emails = slice.filter((email) => !joined.includes(email) && !deactivated.includes(email))
    invited.links += await sendOrShow(services, adminId, emails)
    invited.joined.push(...joined)
    invited.deactivated.push(...deactivated)
    invited.count += emails.length
    last = emails.at(-1) ?? last
  }
  if (invited.count > 0)
    await audit(services.db, adminId, 'peopleInvited', {
      detail: invited.count === 1 ? last : details.make('people', { count: invited.count }),
    })
  return invited
}

/** Those who have joined or are deactivated. */
async function getUninvitable(
  db: Database,
  emails: string[],
): Promise<Pick<Row<'User'>, 'email' | 'deactivatedAt'>[]> {
  return db.users
    .where(is('email', '$in', emails))
    .where(anyOf(is('joinedAt', '$ne', null), is('deactivatedAt', '$ne', null)))
    .select('email', 'deactivatedAt')
    .all()
}

async function sendOrShow(
  { db, settings, origin }: Services,
  madeBy: string,
  emails: string[],
): Promise<Invited['links']> {
  if (!settings.SMTP_URL) {
    const paths = await issueLinks(db, 'INVITE', emails, { madeBy })
    return paths.map((path, n) => `${guard(emails[n] ?? '')}\t${origin}${path}\n`).join('')
  }
  // A new invitation replaces any that is still unsent, or was refused.
  await withdrawLinkLetters(db, is('email', '$in', emails))
  await queue(
    db,
    'mail',
    emails.map((email) => ({ kind: 'INVITE', email, madeBy })),
  )
  return ''
}
