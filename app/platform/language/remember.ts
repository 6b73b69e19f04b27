import { currentLanguage } from '#language'

const MAX_KEPT = 5000

const byLanguage = new Map<string, Map<string, unknown>>()

/**
 * What `make` gave the last time for this key, in the reader's language. It is for what a page
 * works out again in each row, so the key must hold all else that the result depends on.
 */
export function remember<T>(key: string, make: () => T): T {
  const language = currentLanguage()
  let kept = byLanguage.get(language)
  if (!kept || kept.size >= MAX_KEPT) {
    kept = new Map()
    byLanguage.set(language, kept)
  }
  if (!kept.has(key)) kept.set(key, make())
  return kept.get(key) as T
}
