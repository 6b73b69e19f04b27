import { nameOf } from '#app/features/people/person.ts'
import { count } from '#app/platform/text.ts'
import type { Card } from './kudo.ts'
import { EMOJI } from './style.ts'

const LIST = new Intl.ListFormat('en-GB')

/** "🎉 Ada thanked Bo and Cy", for places that cannot draw a card. */
export function headlineOf({ sender, recipients, style }: Card): string {
  const names = recipients.map(nameOf)
  const shown = names.length > 5 ? [...names.slice(0, 4), count(names.length - 4, 'other')] : names
  return `${EMOJI[style.emoji].glyph} ${nameOf(sender)} thanked ${LIST.format(shown)}`
}
