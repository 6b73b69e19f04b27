import { describeAlert } from '#app/features/accounts/alert.ts'
import { getAlert } from '#app/features/accounts/alerts.server.ts'
import { issueLink } from '#app/features/accounts/links.server.ts'
import { getCompany, getLogo } from '#app/features/company/company.server.ts'
import { getCard } from '#app/features/kudos/cards.server.ts'
import { headlineOf } from '#app/features/kudos/headline.ts'
import { isActiveAdmin } from '#app/features/people/people.server.ts'
import { nameOf } from '#app/features/people/person.ts'
import type { Services } from '#app/platform/context.server.ts'
import type { Database, Row } from '#app/platform/database/db.server.ts'
import { wordsForNotice } from '#app/features/boards/words.server.ts'
import { composeDigest } from './digest.server.ts'
import { unsubscribeUrl } from './preferences.server.ts'
import type { Mail } from './render.server.ts'

const ACCOUNT_WAITS =
  'Your colleagues thank each other on Kudos, and an account is waiting for you there. The link below opens it, once, within 14 days, so do not pass this mail on.'

/** The mail for a letter, from today's facts. Undefined if it should no longer go. */
export async function compose(
  services: Services,
  { _id: letterId, kind, email, about, madeBy }: Row<'Letter'>,
): Promise<Mail | undefined> {
  const { db, origin } = services
  // The address may be nobody's by now, and that is when the alert matters most.
  if (kind === 'ALERT') return composeAlert(services, about)
  const link = async (purpose: 'INVITE' | 'CLAIM' | 'RECOVER'): Promise<string> =>
    origin + (await issueLink(db, purpose, email, { madeBy, letterId }))

  const user = await db.users
    .where({ email })
    .select('_id', 'firstName', 'joinedAt', 'deactivatedAt', 'mutedMail')
    .first()
  if (user?.deactivatedAt || user?.mutedMail?.includes(kind)) return undefined
  const hello = user ? `Hello ${user.firstName},` : 'Hello,'

  if (kind === 'INVITE') {
    if (user?.joinedAt || (madeBy && !(await isActiveAdmin(db, madeBy)))) return undefined
    return {
      subject: 'You are invited to Kudos',
      paragraphs: [
        hello,
        'Your colleagues thank each other on Kudos, and you are invited. The link works once, for 14 days.',
      ],
      button: { label: 'Join your team', url: await link('INVITE') },
    }
  }

  if (!user) return undefined
  /** Someone who was imported gets a link that opens their account on the way. */
  const buttonTo = async (path: string, label: string, toJoin: string): Promise<Mail['button']> =>
    user.joinedAt
      ? { label, url: origin + path }
      : { label: toJoin, url: `${await link('CLAIM')}&redirectTo=${path}` }
  const ifWaiting = user.joinedAt ? [] : [ACCOUNT_WAITS]

  if (kind === 'BOARD') {
    const words = await wordsForNotice(db, about, {
      id: user._id,
      hasJoined: Boolean(user.joinedAt),
    })
    return (
      words && {
        subject: words.subject,
        paragraphs: [hello, ...words.paragraphs, ...ifWaiting],
        button: await buttonTo(words.path, words.label, 'Join and see the board'),
        unsubscribe: unsubscribeUrl(services, user._id, 'BOARD'),
      }
    )
  }

  if (kind === 'KUDO') {
    const card = await getCard(db, about)
    if (!card?.recipientIds.includes(user._id)) return undefined
    return {
      subject: `${nameOf(card.sender)} sent you kudos`,
      paragraphs: [
        hello,
        card.isPrivate ? 'You received kudos, in private.' : 'You received kudos.',
        ...(card.picture ? ['It comes with a picture, which you can see in Kudos.'] : []),
        ...ifWaiting,
      ],
      quotes: [{ caption: headlineOf(card), text: card.message }],
      button: await buttonTo(`/kudos/${card.id}`, 'Open in Kudos', 'Join and reply'),
      unsubscribe: unsubscribeUrl(services, user._id, 'KUDO'),
    }
  }

  if (!user.joinedAt) return undefined
  if (kind === 'DIGEST') return composeDigest(services, user._id, hello, about)
  return {
    subject: 'Set a new password for Kudos',
    paragraphs: [
      hello,
      'Someone asked to reset your password. If it was not you, do nothing. The link works once, for two hours.',
    ],
    button: { label: 'Set a new password', url: await link('RECOVER') },
  }
}

export async function getLetterhead(db: Database): Promise<Mail['letterhead']> {
  const { name, logoId } = await getCompany(db)
  return { name, logo: logoId ? await getLogo(db) : undefined }
}

async function composeAlert({ db, origin }: Services, id: string): Promise<Mail | undefined> {
  const alert = await getAlert(db, id)
  if (!alert) return undefined
  const subjects = {
    RECOVERED: 'A recovery link was used for your Kudos account',
    RECOVERED_BY_MAIL: 'A recovery link was used for your Kudos account',
    CLAIMED: 'Your Kudos account has been claimed',
    READDRESSED: 'Your Kudos account has a new address',
    LINKED: 'A single sign-on was linked to your Kudos account',
  }
  return {
    subject: subjects[alert.kind],
    paragraphs: [
      'Hello,',
      `${describeAlert(alert)} That was on ${new Date(alert.at).toUTCString()}.`,
      'If you expected this, there is nothing to do. If not, someone may have read your private kudos: tell whoever runs Kudos at your company.',
    ],
    button: { label: 'Open Kudos', url: `${origin}/notifications` },
  }
}
