// node scripts/emoji/cut.ts PATH/emoji.json. Keeps only the names and code points of the data set.
import { readFileSync, writeFileSync } from 'node:fs'

type Entry = {
  unified: string
  short_names: string[]
  skin_variations?: Record<string, { unified: string }>
}

const entries: Entry[] = JSON.parse(readFileSync(String(process.argv[2]), 'utf8'))
const lines = entries.map(({ unified, short_names: names, skin_variations: variations }) => {
  const tones = variations && Object.values(variations).map((tone) => tone.unified)
  return JSON.stringify({ unified, names, tones })
})
writeFileSync(new URL('emoji.json', import.meta.url), `[\n${lines.join(',\n')}\n]\n`)
