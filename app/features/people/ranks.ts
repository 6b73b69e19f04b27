import { fold, literal, oneLine, termsOf } from '#app/platform/text.ts'

/** Patterns that a folded name must all match. JavaScript and MongoDB read them alike. */
export type Rank = RegExp[]

/**
 * The ways in which a name can match a search, best first: the whole name, its start, the starts of
 * its words, and anywhere. With no search, everyone has the same rank.
 */
export function ranksFor(search: string): Rank[] {
  const typed = search.replace(/[,،、]/g, ' ')
  const terms = termsOf(typed).map(literal)
  if (terms.length === 0) return [[]]
  const words = fold(oneLine(typed)).match(/\S+/g)?.map(literal) ?? []
  const inOrder = words.join(' ?')
  const lastFirst = [...words.slice(1), words[0]].join(' ?')
  return [
    [`^(${inOrder}|${lastFirst})$`],
    [`^${inOrder}`],
    terms.map((term) => `(^|[ -])${term}`),
    terms,
  ].map((patterns) => patterns.map((pattern) => RegExp(pattern)))
}

/** Where a folded name stands among the ranks: after the last, if it does not match. */
export function rankOf(key: string, ranks: Rank[]): number {
  const index = ranks.findIndex((rank) => rank.every((pattern) => pattern.test(key)))
  return index === -1 ? ranks.length : index
}
