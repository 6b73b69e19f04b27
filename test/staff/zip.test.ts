import { zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { filesIn, unpack } from '#app/lib/spreadsheets/zip.server.ts'

/** Made by `zip -X -fz`, which forces ZIP64. */
const ZIP64 =
  'UEsDBC0AAAAIAKcTmV3kE1f4//////////8GABQAw6kudHh0AQAQABoAAAAAAAAACwAAAAAAAADzSM3JyddRyMCkAFBLAQIeAy0AAAAIAKcTmV3kE1f4CwAAAP////8GAAwAAAAAAAEAAACkgQAAAADDqS50eHQBAAgAGgAAAAAAAABQSwYGLAAAAAAAAAAeAy0AAAAAAAAAAAABAAAAAAAAAAEAAAAAAAAAQAAAAAAAAABDAAAAAAAAAFBLBgcAAAAAgwAAAAAAAAABAAAAUEsFBgAAAAABAAEAQAAAAP////8AAA=='

const contentOf = (file) => Buffer.concat([...unpack(file)]).toString()

test.each([0, 6])('a file at level %i comes whole, and in small pieces', (level) => {
  const text = Array.from({ length: 40_000 }, (_, n) => `語${n}`).join()
  const zip = Buffer.from(zipSync({ empty: Buffer.of(), 語: Buffer.from(text) }, { level }))
  const [empty, file] = filesIn(zip)
  expect([contentOf(empty), file.name, contentOf(file) === text]).toEqual(['', '語', true])
  expect(Math.max(...unpack(file).map(({ length }) => length))).toBeLessThan(2 ** 16)
})

test('sizes and offsets may be in ZIP64’s fields', () => {
  const [file] = filesIn(Buffer.from(ZIP64, 'base64'))
  expect([file.size, contentOf(file)]).toEqual([26, 'Hello, hello, hello, hello'])
})

test('a zip that is cut short anywhere throws', () => {
  const zip = Buffer.from(ZIP64, 'base64')
  for (let length = 0; length < zip.length; length++)
    expect(() => [...filesIn(zip.subarray(0, length))]).toThrow()
})
