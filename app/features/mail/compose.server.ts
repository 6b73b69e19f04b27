import { issueLink } from '#app/features/accounts/links.server.ts'
import { getCard } from '#app/features/kudos/cards.server.ts'
import { headlineOf } from '#app/features/kudos/headline.ts'
import { nameOf } from '#app/features/people/person.ts'
import type { Services } from '#app/platform/context.server.ts'
import type { Row } from '#app/platform/db.server.ts'
import { composeDigest } from './digest.server.ts'
import { unsubscribeUrl } from './preferences.server.ts'
import type { Mail } from './render.server.ts'

/** The mail for a letter, from today's facts. Undefined if it should no longer go. */
export async function compose(
  services: Services,
  { kind, email, about }: Row<'Letter'>,
): Promise<Mail | undefined> {
  const { db, origin } = services
  const user = await db.users
    .where({ email })
    .select('_id', 'firstName', 'joinedAt', 'deactivatedAt', 'mutedMail')
    .first()
  if (user?.deactivatedAt || user?.mutedMail?.includes(kind)) return undefined
  const hello = user ? `Hello ${user.firstName},` : 'Hello,'

  if (kind === 'INVITE') {
    if (user?.joinedAt) return undefined
    return {
      subject: 'You are invited to Kudos',
      paragraphs: [
        hello,
        'Your colleagues thank each other on Kudos, and you are invited. The link works once, for 14 days.',
      ],
      button: { label: 'Join your team', url: origin + (await issueLink(db, 'INVITE', email)) },
    }
  }

  if (!user) return undefined
  if (kind === 'KUDO') {
    const card = await getCard(db, about)
    if (!card?.recipientIds.includes(user._id)) return undefined
    return {
      subject: `${nameOf(card.sender)} sent you kudos`,
      paragraphs: [
        hello,
        card.isPrivate ? 'You received kudos, in private.' : 'You received kudos.',
      ],
      quotes: [{ caption: headlineOf(card), text: card.message }],
      button: { label: 'Open in Kudos', url: `${origin}/kudos/${card.id}` },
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
    button: { label: 'Set a new password', url: origin + (await issueLink(db, 'RECOVER', email)) },
  }
}
