import { currentLanguage, hasReader, translator } from '#language'
import { factsOf } from './languages.ts'
import { remember } from './remember.ts'

/** Text that is marked for translation, but not translated yet. The English is its ID. */
export type Message = { readonly id: string }

export type Values = Record<string, string | number | null | undefined>

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/

/**
 * Marks text that is defined before there is a reader, as in a constant. `t` translates it later.
 */
export function msg(id: string): Message {
  return { id }
}

/**
 * Marks the error of a zod schema. It is translated when the check fails, and not when the schema
 * is made.
 */
export function says(message: string | Message, values?: Values): { error: () => string } {
  return { error: () => t(message, values) }
}

/** The message in the reader's language. Its syntax is ICU's: see docs/languages.md. */
export function t(message: string | Message, values: Values = {}): string {
  const id = typeof message === 'string' ? message : message.id
  const i18n = translator()
  // English has entries only for messages with a value or a note.
  if (!Object.hasOwn(i18n.messages, id)) return id
  const entries = Object.entries(values)
  // Most values are small counts, and choosing a plural is slow.
  if (entries.length > 0 && entries.every(([, value]) => typeof value === 'number'))
    return remember(`t ${id} ${entries.join()}`, () => i18n._(id, values))
  const isolated = entries.map(([name, value]) => [
    name,
    typeof value === 'string' ? isolate(value) : value,
  ])
  return i18n._(id, Object.fromEntries(isolated))
}

/**
 * What `<bdi>` does, for plain text: it keeps its own direction, and leaves its neighbours' alone.
 */
export function isolate(text: string): string {
  const isMixed = factsOf(currentLanguage()).dir === 'rtl' || RIGHT_TO_LEFT.test(text)
  return isMixed && text && hasReader() ? `\u2068${text}\u2069` : text
}
