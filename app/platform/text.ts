/** Accents, the vowel points of Hebrew and Arabic, and what is invisible. Other marks are letters. */
const IGNORED =
  /[\u0300-\u036f\u0591-\u05bd\u05c1\u05c2\u064b-\u065f\u0670]|\p{Default_Ignorable_Code_Point}/gu

/** Letters that Unicode does not take apart. */
// prettier-ignore
const PLAIN: Record<string, string> = {
  ł: 'l', ø: 'o', đ: 'd', ð: 'd', ħ: 'h', ı: 'i', ß: 'ss', æ: 'ae', œ: 'oe', þ: 'th', ς: 'σ',
  '’': "'", '‘': "'", ʼ: "'",
}
const UNUSUAL = new RegExp(`[${Object.keys(PLAIN).join('')}]`, 'g')

/** The form in which text is searched and sorted: no case, no accents. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(IGNORED, '')
    .replace(UNUSUAL, (letter) => PLAIN[letter] ?? letter)
    .normalize('NFC')
}

/** The words of a search, folded. */
export function termsOf(query: string): string[] {
  return [...new Set(fold(oneLine(query)).match(/\S+/g))]
}

/** With plain line ends, and without control characters. */
export function clean(text: string): string {
  return text
    .toWellFormed()
    .replace(/\r\n?/g, '\n')
    .replace(/[^\P{Cc}\n\t]/gu, '')
    .trim()
}

export function oneLine(text: string): string {
  return clean(text).replace(/\s+/g, ' ')
}

export function lengthOf(text: string): number {
  return [...text].length
}

/** The characters as a reader sees them: a flag, a family emoji or an accented letter is one. */
export function* graphemesOf(text: string): Generator<string> {
  for (const { segment } of (segmenter ??= new Intl.Segmenter()).segment(text)) yield segment
}
let segmenter: Intl.Segmenter | undefined

/** At most `max` UTF-16 units once it is escaped. No character or escape is cut in two. */
export function shorten(text: string, max: number, escape = (text: string) => text): string {
  const whole = escape(text)
  if (whole.length <= max) return whole
  let kept = ''
  for (const part of graphemesOf(text).map(escape)) {
    if (kept.length + part.length >= max) break
    kept += part
  }
  return `${kept.trimEnd()}…`
}

const NUMBER = new Intl.NumberFormat('en')

export function count(n: number, one: string, many = `${one}s`): string {
  return `${NUMBER.format(n)} ${n === 1 ? one : many}`
}
