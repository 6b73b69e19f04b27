import { type Language, LANGUAGE_CODES, type PageLanguage, PSEUDO } from './languages.ts'

const baseOf = (tag: string): string | undefined => tag.toLowerCase().split('-')[0]

/** A region falls back to its language, so `de-CH` is `de`, and `pt-PT` is `pt-BR`. */
function languageFor(tag: string): Language | undefined {
  return (
    LANGUAGE_CODES.find((code) => code.toLowerCase() === tag.toLowerCase()) ??
    LANGUAGE_CODES.find((code) => baseOf(code) === baseOf(tag))
  )
}

/** Of the languages that a request accepts, the best that Kudos has. `*` names none. */
export function acceptedLanguage(request: Request): PageLanguage | undefined {
  return (request.headers.get('Accept-Language') ?? '')
    .split(',', 50)
    .map((entry) => {
      const [tag = '', weight = 'q=1'] = entry.split(';').map((part) => part.trim())
      return { tag, weight: Number(weight.slice('q='.length)) }
    })
    .filter(({ weight }) => weight > 0)
    .toSorted((a, b) => b.weight - a.weight)
    .map(({ tag }) => (tag === PSEUDO ? PSEUDO : languageFor(tag)))
    .find(Boolean)
}
