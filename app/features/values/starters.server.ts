import { type Database, isDuplicate } from '#app/platform/database/db.server.ts'
import { inLanguage } from '#app/platform/language/current.server.ts'
import { type Language, LANGUAGE_CODES } from '#app/platform/language/languages.ts'
import { msg, t } from '#app/platform/language/t.ts'

/** The first migration makes them, in English, with the IDs 1 to 5. */
const STARTERS = [
  msg('Teamwork'),
  msg('Craft'),
  msg('Customer care'),
  msg('Courage'),
  msg('Kindness'),
]

/** Renames those that still have a starter's name, unless another value has the new one. */
export async function translateStarters(db: Database, language: Language): Promise<void> {
  for (const [index, starter] of STARTERS.entries()) {
    const nameIn = (language: Language): string => inLanguage(language, () => t(starter))
    const value = db.values.where({ _id: String(index + 1).padStart(24, '0') })
    const old = await value.select('name').first()
    if (!old || !LANGUAGE_CODES.map(nameIn).includes(old.name)) continue
    try {
      await value.where({ name: old.name }).update({ name: nameIn(language) })
    } catch (error) {
      if (!isDuplicate(error)) throw error
    }
  }
}
