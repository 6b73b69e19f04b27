import { leadingNameOf, nameKeyOf } from '#app/features/people/person.ts'
import { fold } from '#app/platform/text.ts'
import type { Card } from './kudo.ts'

export type Searchable = Pick<Card, 'message' | 'sender' | 'recipients'>

/** What a search looks through. The server stores it; a page works it out for live cards. */
export function searchTextOf({ message, sender, recipients }: Searchable): string {
  return [fold(message), ...[sender, ...recipients].map(nameKeyOf)].join('\n')
}

export function senderKeyOf({ sender }: Pick<Card, 'sender'>): string {
  return fold(leadingNameOf(sender))
}
