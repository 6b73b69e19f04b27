import { resolve } from 'node:path'
import { expect, test } from 'vitest'

const { routes } = await import(resolve('build/server/index.js'))

test('no page reloads its data after a form has failed', () => {
  const pages = Object.values(routes).filter(({ module }) => module.default && module.loader)
  const url = new URL('http://localhost/home')
  const failed = {
    actionStatus: 503,
    defaultShouldRevalidate: true,
    currentUrl: url,
    nextUrl: url,
  }
  expect(pages.length).toBeGreaterThan(20)
  expect(
    pages.filter(({ module }) => module.shouldRevalidate?.(failed) !== false).map(({ id }) => id),
  ).toEqual([])
})
