// Slack's names for emoji, each with its glyph.
import { mkdirSync, writeFileSync } from 'node:fs'
import entries from './emoji/emoji.json' with { type: 'json' }

const glyphs = entries.flatMap(({ unified, names }) => {
  const glyph = String.fromCodePoint(...unified.split('-').map((point) => parseInt(point, 16)))
  return names.map((name) => [name, glyph])
})
mkdirSync('generated', { recursive: true })
writeFileSync('generated/slack-emoji.json', JSON.stringify(glyphs))
