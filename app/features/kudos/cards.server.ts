import { spansOf } from '#app/features/messages/spans.server.ts'
import { type Directory, getDirectory } from '#app/features/people/people.server.ts'
import type { Database } from '#app/platform/database/db.server.ts'
import { activityOf, getTallies, namedIn, type Tally } from './activity.server.ts'
import type { Card, Kudo } from './kudo.ts'
import { getKudos } from './kudos.server.ts'
import { partiesOf } from './permissions.ts'

/** Two queries, however many kudos. */
export async function getCards(db: Database, kudos: Kudo[], viewerId?: string): Promise<Card[]> {
  const tallies = await getTallies(
    db,
    kudos.map(({ id }) => id),
    viewerId,
  )
  const person = await getDirectory(db, [...kudos.flatMap(partiesOf), ...namedIn(tallies)])
  return kudos.map((kudo) => ({
    ...toCard(kudo, person, tallies),
    mine: tallies.flatMap(
      ({ kudoId, emoji, isMine }) => (kudoId === kudo.id && isMine && emoji) || [],
    ),
  }))
}

/** Whoever may see it, and without its reactions and comments. */
export async function getCard(db: Database, id: string): Promise<Card | undefined> {
  const kudo = (await getKudos(db, [id])).get(id)
  return kudo && toCard(kudo, await getDirectory(db, partiesOf(kudo)))
}

export function toCard(kudo: Kudo, person: Directory, tallies: Tally[] = []): Card {
  return {
    ...kudo,
    sender: person(kudo.senderId),
    recipients: kudo.recipientIds.map(person),
    spans: spansOf(kudo),
    activity: activityOf(kudo.id, tallies, person),
  }
}
