import { fold, literal, oneLine, termsOf } from '#app/platform/text.ts'

/** Patterns that a folded name must all match. JavaScript and MongoDB read them alike. */
export type Rank = RegExp[]

const withoutCommas = (search: string): string => search.replace(/[,،、]/g, ' ')

/** A name that matches the search, in any rank, holds each of these. */
export function termsIn(search: string): string[] {
  return termsOf(withoutCommas(search))
}

/**
 * The ways in which a name can match a search, best first: the whole name, its start, the starts of
 * its words, and anywhere. With no search, everyone has the same rank.
 */
export function ranksFor(search: string): Rank[] {
  const terms = termsIn(search).map(literal)
  if (terms.length === 0) return [[]]
  const words =
    fold(oneLine(withoutCommas(search)))
      .match(/\S+/g)
      ?.map(literal) ?? []
  const inOrder = words.join(' ?')
  const lastFirst = [...words.slice(1), words[0]].join(' ?')
  return [
    // A whole name of one word is the first of those that start so. The two orders are apart, since
    // MongoDB can seek only to a pattern that starts with plain letters.
    ...(words.length > 1 ? [[`^${inOrder}$`], [`^${lastFirst}$`]] : []),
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
