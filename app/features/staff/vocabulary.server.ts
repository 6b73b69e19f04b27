import { fold } from '#app/platform/text.ts'

/** A text's words, folded. "userPrincipalName" has three. */
export function wordsOf(text: string): string[] {
  const apart = text.slice(0, 200).replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
  return fold(apart).match(/[\p{L}\p{M}]+|\d+/gu) ?? []
}

/** From a list with spaces between its entries. Those of several words are written as one. */
export function vocabulary(list: string): Set<string> {
  return new Set(fold(list).split(/\s+/))
}

/** Matches words of which one starts with an entry. In an entry, `_` is a space and `$` a word's end. */
export function stems(list: string): RegExp {
  const entries = [...vocabulary(list)].join('|')
  return RegExp(`(^| )(${entries.replaceAll('_', ' ').replaceAll('$', '( |$)')})`)
}
