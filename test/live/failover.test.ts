import { afterAll, expect, test } from 'vitest'
import { App } from '#test/support/app.ts'
import { until } from '#test/support/basics.ts'
import { Cluster } from '#test/support/cluster.ts'

const cluster = await Cluster.start()
afterAll(() => cluster.stop())
const { mongo, apps } = cluster

test('nothing is lost when the primary is killed', { timeout: 120_000 }, async () => {
  const primary = await mongo.primary()
  await mongo.kill(primary)
  await cluster.audit()
  await mongo.launch(primary)
})

test('nor when it steps down', { timeout: 120_000 }, async () => {
  await mongo.ask(await mongo.primary(), { replSetStepDown: 15 })
  await cluster.audit()
})

test('nor when readers move to the other instance', async () => {
  for (const { stream } of cluster.readers) stream?.[Symbol.dispose]()
  await cluster.audit()
})

test('nor when the instances restart in turn', { timeout: 120_000 }, async () => {
  for (const app of apps) {
    await app.stop()
    expect(await app.run.ended).toBe(0)
    await app.start()
    await cluster.moves()
  }
  await cluster.audit()
})

test('sign-out and rate limits hold across instances', async () => {
  await using one = await App.start({ KUDOS_RATE_LIMITS: 'on' })
  await using two = await App.start({ ...one.env, PORT: '0' })
  const here = await one.signUp('Cy')
  const there = here.at(two.url)
  using stream = await there.listen()
  expect((await there.get('/home')).status).toBe(200)
  await here.post('/logout')
  expect((await there.get('/home')).status).toBe(302)
  await until(() => stream.isEnded)

  for (let n = 0; n < 10; n++) await [one, two][n % 2].guest().logIn(here.email, 'a guess')
  expect((await two.guest().logIn(here.email)).status).toBe(429)
})
