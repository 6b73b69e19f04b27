import { globSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'

/** A change to any of these lays the page out again, for every frame. */
const LAYOUT =
  /^(all|((min|max)-)?(width|height|(inline|block)-size)|top|right|bottom|left|(inset|margin|padding|flex|grid|font|line|letter)(-.+)?|.*gap|border.*-width)$/

const css = globSync('build/client/assets/*.css')
  .map((file) => readFileSync(file, 'utf8'))
  .join('')
const found = (pattern, text) => [...text.matchAll(pattern)].map(([, first]) => first)

test('no transition or animation changes the layout', () => {
  const transitions = found(/[{;]transition(?:-property)?:([^;}]+)/g, css).flatMap((list) =>
    list.split(',').map((each) => each.trim().split(' ')[0]),
  )
  const animations = found(/@keyframes [\w-]+\{((?:[^{}]+\{[^{}]*\})+)\}/g, css).flatMap((frames) =>
    found(/[{;]([\w-]+):/g, frames),
  )
  for (const properties of [transitions, animations]) {
    expect(properties).toContain('transform')
    expect(properties.filter((name) => LAYOUT.test(name))).toEqual([])
  }
})
