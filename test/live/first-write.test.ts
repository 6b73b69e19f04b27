import { afterAll, expect, test } from 'vitest'
import { newDatabaseUrl, until } from '#test/support/basics.ts'
import { openRelay } from '#test/support/database/relay.ts'
import { sharedApp } from '#test/support/shared-app.ts'

let onWallsRead = () => {}
const relay = await openRelay(newDatabaseUrl(), ({ aggregate, pipeline }) => {
  const isForWall = aggregate === 'kudos' && pipeline.some(({ $limit }) => $limit === 12)
  return isForWall && onWallsRead()
})
const app = await sharedApp({ DATABASE_URL: relay.url })
afterAll(() => relay[Symbol.dispose]())
const [ada, bo] = [await app.member('Ada'), await app.member('Bo')]

test('a page gets a kudo before a wall’s read, which only an open wall causes', async () => {
  const gate = Promise.withResolvers()
  let reads = 0
  onWallsRead = () => {
    reads++
    return gate.promise
  }
  using page = await bo.listen()
  await ada.thank(bo, 'With no wall')
  await page.sees('With no wall')
  expect(reads).toBe(0)

  using wall = await bo.listen('/wall/events')
  for (const message of ['First', 'Second']) {
    await ada.thank(bo, message)
    await page.sees(message)
    await until(() => reads > 0)
  }
  expect(wall.kudos).toEqual([])
  gate.resolve()
  await wall.sees('Second')
  expect(wall.kudos).toEqual(['First', 'Second'])
})
