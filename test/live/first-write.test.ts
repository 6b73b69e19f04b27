// What comes before a kudo's first write to a page.
import { once } from 'node:events'
import { request } from 'node:http'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import { newDatabaseUrl, until } from '#test/support/basics.ts'
import { STYLE } from '#test/support/client.ts'
import { openRelay } from '#test/support/database/relay.ts'
import { byId, kudoDocument } from '#test/support/fixtures.ts'
import { sharedApp } from '#test/support/shared-app.ts'

let onCommand = () => {}
const relay = await openRelay(newDatabaseUrl(), (command) => onCommand(command))
const app = await sharedApp({ DATABASE_URL: relay.url })
afterAll(() => relay[Symbol.dispose]())
const [ada, bo] = [await app.member('Ada'), await app.member('Bo')]

/** Keeps these reads from the database until they are released or the test ends, and counts them. */
function holdReads(isHeld) {
  const gate = Promise.withResolvers()
  const held = { count: 0, release: () => gate.resolve() }
  onTestFinished(held.release)
  onCommand = async (command) => {
    if (!command.aggregate || !isHeld(command)) return
    held.count++
    await gate.promise
  }
  return held
}

test('a page gets a kudo before a wall’s read, which only an open wall causes', async () => {
  const held = holdReads(
    ({ aggregate, pipeline }) =>
      aggregate === 'kudos' && pipeline.some(({ $limit }) => $limit === 12),
  )
  using page = await bo.listen()
  await ada.thank(bo, 'With no wall')
  await page.sees('With no wall')
  expect(held.count).toBe(0)

  using wall = await bo.listen('/wall/events')
  for (const message of ['First', 'Second']) {
    await ada.thank(bo, message)
    await page.sees(message)
    await until(() => held.count > 0)
  }
  expect(wall.kudos).toEqual([])
  held.release()
  await wall.sees('Second')
  expect(wall.kudos).toEqual(['First', 'Second'])
})

test('a kudo between people who were on an earlier one waits for no read of them', async () => {
  using page = await bo.listen()
  await ada.thank(bo, 'Earlier')
  await page.sees('Earlier')
  holdReads(({ aggregate }) => aggregate === 'users')
  await app.db.collection('kudos').insertOne(kudoDocument(bo, ada, 'Later'))
  expect((await page.sees('Later')).created.sender.firstName).toBe('Bo')
})

test('but it has their new names, though nobody was reading when those changed', async () => {
  const users = app.db.collection('users')
  await users.updateOne(byId(bo.id), { $set: { firstName: 'Boris' } })
  using page = await ada.listen()
  await users.updateOne(byId(ada.id), { $set: { firstName: 'Adele' } })
  await app.db.collection('kudos').insertOne(kudoDocument(bo, ada, 'Renamed'))
  expect((await page.sees('Renamed')).created).toMatchObject({
    sender: { firstName: 'Boris' },
    recipients: [{ firstName: 'Adele' }],
  })
})

test('a form that comes with its headers has its session read once', async () => {
  const commands = []
  onCommand = (command) => commands.push(command)
  const form = String(new URLSearchParams({ message: 'Whole', ...STYLE }))
  const headers = { Cookie: ada.cookie, 'Content-Type': 'application/x-www-form-urlencoded' }
  const sending = request(`${app.url}/home/kudo/${bo.id}`, { method: 'POST', headers }).end(form)
  const [response] = await once(sending, 'response')
  expect(response.resume().statusCode).toBe(302)
  expect(commands.filter(({ aggregate }) => aggregate === 'sessions')).toHaveLength(1)
})
