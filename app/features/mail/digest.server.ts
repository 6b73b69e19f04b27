import { getCards } from '#app/features/kudos/cards.server.ts'
import { headlineOf } from '#app/features/kudos/headline.ts'
import { KEY } from '#app/features/kudos/keys.server.ts'
import { KUDO_FIELDS, toKudo } from '#app/features/kudos/kudos.server.ts'
import { IS_ACTIVE } from '#app/features/people/people.server.ts'
import type { Services } from '#app/platform/context.server.ts'
import { inBatches } from '#app/platform/database/batches.server.ts'
import type { Database } from '#app/platform/database/db.server.ts'
import { allOf, is } from '#app/platform/database/filters.server.ts'
import { count, shorten } from '#app/platform/text.ts'
import { postLetters } from './letters.server.ts'
import { unsubscribeUrl } from './preferences.server.ts'
import type { Mail } from './render.server.ts'

const HOUR = 3_600_000
const WEEK = 7 * 24 * HOUR
const A_MONDAY = Date.UTC(2024, 0, 1)
const DUE_AFTER = 8 * HOUR
const QUOTED = 5

/** The Monday that began the last week whose digest is due: weeks are in UTC, and due at 08:00 the day after. */
export function lastDueWeek(now = Date.now()): string {
  const weeks = Math.floor((now - DUE_AFTER - A_MONDAY) / WEEK) - 1
  return new Date(A_MONDAY + weeks * WEEK).toISOString().slice(0, 10)
}

/** Any instance may call this at any time: a person gets one letter about one week. */
export async function postDueDigests(db: Database): Promise<void> {
  const week = lastDueWeek()
  const channels = db.$mongo.collection('channels')
  const last = (await db.channels.where({ name: 'mail' }).first())?.digestWeek
  if (last && last >= week) return
  // When mail has just been turned on, the week that is over already counts as done.
  for await (const users of last
    ? inBatches(db.users.select('_id', 'email'), allOf(IS_ACTIVE, is('joinedAt', '$ne', null)))
    : []) {
    await postLetters(
      db,
      users.map(({ email }) => ({ kind: 'DIGEST', email, about: week })),
    )
  }
  await channels.updateOne({ name: 'mail' }, { $max: { digestWeek: week } }, { upsert: true })
}

/** Of public kudos: the reader's own first. Undefined for a week with none. */
export async function composeDigest(
  services: Services,
  userId: string,
  hello: string,
  week: string,
): Promise<Mail | undefined> {
  const { db, origin } = services
  const createdAt = { $gte: new Date(week), $lt: new Date(Date.parse(week) + WEEK) }
  const kudos = db.$mongo.collection('kudos')
  const total = await kudos.countDocuments({ keys: KEY.public, createdAt })
  if (total === 0) return undefined
  const own = await kudos.countDocuments({ keys: KEY.to(userId), isPrivate: false, createdAt })

  const newest = (key: string): PromiseLike<Parameters<typeof toKudo>[0][]> =>
    db.kudos
      .where(
        allOf(
          is('keys', '$eq', key),
          is('createdAt', '$gte', createdAt.$gte),
          is('createdAt', '$lt', createdAt.$lt),
        ),
      )
      .where({ isPrivate: false })
      .select(...KUDO_FIELDS)
      .orderBy({ createdAt: -1 })
      .limit(QUOTED)
      .all()
  const found = [...(await newest(KEY.to(userId))), ...(await newest(KEY.public))].map(toKudo)
  const cards = await getCards(
    db,
    [...new Map(found.map((kudo) => [kudo.id, kudo])).values()].slice(0, QUOTED),
  )

  return {
    subject: `Last week on Kudos: ${count(total, 'thank-you')}`,
    paragraphs: [
      hello,
      `Your colleagues sent ${count(total, 'kudo')} last week${own > 0 ? `, and you were thanked in ${own}` : ''}.`,
    ],
    quotes: cards.map((card) => ({ caption: headlineOf(card), text: shorten(card.message, 400) })),
    button: { label: 'Thank someone', url: `${origin}/home` },
    unsubscribe: unsubscribeUrl(services, userId, 'DIGEST'),
  }
}
