// Some sentences are stored, such as the admin log's and a channel's last error. They are stored in
// English, which commands print and old records have, and are put into a reader's language later.
import { literal } from '#app/platform/text.ts'
import { withoutReader } from './current.server.ts'
import { type Message, t, type Values } from './t.ts'

const PLACEHOLDER = /(\{\w+(?:, number|, plural, one \{[^{}]{1,200}\} other \{[^{}]{1,200}\})?\})/

export function inEnglish(message: Message, values?: Values): string {
  return withoutReader(() => t(message, values))
}

/** What `inEnglish` made of one of these messages, in the reader's language. Other text is kept. */
export function retell(stored: string, messages: Message[]): string {
  for (const message of messages) {
    const match = patternOf(message).exec(stored)
    if (!match) continue
    const values = Object.entries(match.groups ?? {}).map(([name, text = '']) =>
      name.startsWith('$')
        ? [name.slice(1), Number(text.replaceAll(',', ''))]
        : [name, retell(text, messages)],
    )
    return t(message, Object.fromEntries(values)).trim()
  }
  return stored
}

/** A group is named for its value, with a `$` before the name of a number. */
function patternOf({ id }: Message): RegExp {
  const parts = id.split(PLACEHOLDER).map((part, place) => {
    if (place % 2 === 0) return literal(part).replace(/ $/, '(?: |$)')
    const [name, kind] = part.slice(1, -1).split(', ')
    if (!kind) return `(?<${name}>.*?)`
    const number = `(?<$${name}>[\\d,]+)`
    const forms = [...part.slice(1).matchAll(/\{([^{}]*)\}/g)].map(([, form = '']) =>
      literal(form).split('#').join(number),
    )
    return forms.length > 0 ? `(?:${forms.join('|')})` : number
  })
  return new RegExp(`^${parts.join('')}$`, 's')
}
