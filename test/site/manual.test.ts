import { existsSync, globSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'

const PAGES = ['README.md', ...globSync('docs/*.md')]

const anchorsIn = (page) =>
  [...readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  )

// Prettier wraps prose, but neither tables nor code.
test.each(PAGES)('%s fits in 100 columns', (page) => {
  const lines = readFileSync(page, 'utf8').split('\n')
  expect(lines.filter((line) => line.length > 100)).toEqual([])
})

test.each(PAGES)('every link in %s leads somewhere', (page) => {
  const links = readFileSync(page, 'utf8').matchAll(/\](?:\(|: )(?!https?:)([^)#\s]*)#?([^)\s]*)/g)
  const broken = [...links].filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page
    return !existsSync(target) || (anchor && !anchorsIn(target).includes(anchor))
  })
  expect(broken.map(([link]) => link)).toEqual([])
})
