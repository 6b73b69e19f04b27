import type { Card } from '#app/features/kudos/kudo.ts'
import { patchCard } from '#app/features/kudos/live.ts'
import { currentOf, type LiveEvent, subjectOf } from '#app/live/events.ts'
import { comparePlaces, placeOf } from './query.ts'

/** Keeps a list of the newest public kudos current, and never longer than `limit`. */
export function reduceNewest(cards: Card[], event: LiveEvent, limit: number): Card[] {
  if (event.modelName === 'User') return cards.map((card) => patchCard(card, event))
  if (event.modelName !== 'Kudo') return cards
  const others = cards.filter(({ id }) => id !== subjectOf(event))
  const card = currentOf(event)
  if (!card || card.isPrivate) return others
  return [...others, card]
    .sort((a, b) => comparePlaces(placeOf(a, 'date'), placeOf(b, 'date')))
    .slice(0, limit)
}
