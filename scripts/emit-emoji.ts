// Slack's names for emoji, cut from a data set that is far too large to ship.
import { mkdirSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'

type Entry = { unified: string; short_names: string[] }

const entries: Entry[] = createRequire(import.meta.url)('emoji-datasource')
const glyphs = entries.flatMap(({ unified, short_names: names }) => {
  const glyph = String.fromCodePoint(...unified.split('-').map((point) => parseInt(point, 16)))
  return names.map((name) => [name, glyph])
})
mkdirSync('generated', { recursive: true })
writeFileSync('generated/slack-emoji.json', JSON.stringify(glyphs))
