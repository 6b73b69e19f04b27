// Compiles the translations: all of them for the server, and a file for each language and part of
// the site for browsers. What has no translation yet stays English.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createCompiledCatalog } from '@lingui/cli/api'
import { parsePoFile } from '@lingui/format-po'
import { LANGUAGE_CODES, type PageLanguage, PSEUDO } from '#app/platform/language/languages.ts'
import { sortMessages } from './messages/sort.ts'

const FOLDER = 'generated/messages'

/** A note tells two messages with the same English apart, as in `To [end of a period]`. */
const withoutNote = (id: string): string => id.replace(/ \[.*\]$/, '')

function translationsOf(language: PageLanguage): Map<string, string | undefined> {
  if (language === 'en' || language === PSEUDO) return new Map()
  const { items } = parsePoFile(readFileSync(`locales/${language}.po`, 'utf8'))
  return new Map(items.map(({ msgid, msgstr }) => [msgid, msgstr[0]]))
}

function compile(language: PageLanguage, ids: string[]): Record<string, unknown> {
  const translations = translationsOf(language)
  const needed = language === 'en' ? ids.filter((id) => /[{[]/.test(id)) : ids
  const { source, errors } = createCompiledCatalog(
    language,
    Object.fromEntries(needed.map((id) => [id, translations.get(id) || withoutNote(id)])),
    { namespace: 'json', pseudoLocale: PSEUDO },
  )
  const [fault] = errors
  if (fault)
    throw new Error(`In ${language}, “${fault.source}” is not valid: ${fault.error.message}`)
  return JSON.parse(source).messages
}

const { all, parts } = sortMessages()
const catalogs = [...LANGUAGE_CODES, PSEUDO as PageLanguage].map(
  (language) => [language, compile(language, all)] as const,
)

rmSync(FOLDER, { recursive: true, force: true })
mkdirSync(`${FOLDER}/browser`, { recursive: true })
writeFileSync(`${FOLDER}/server.json`, JSON.stringify(Object.fromEntries(catalogs)))
for (const [language, messages] of catalogs)
  for (const [part, ids] of parts) {
    const some = Object.fromEntries(ids.toSorted().map((id) => [id, messages[id]]))
    writeFileSync(`${FOLDER}/browser/${language}.${part}.json`, JSON.stringify(some))
  }
