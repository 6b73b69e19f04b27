import { expect, test } from 'vitest'
import { App } from '#test/support/app.ts'
import { until } from '#test/support/basics.ts'

test('sign-out and rate limits hold across instances', async () => {
  await using one = await App.start({ KUDOS_RATE_LIMITS: 'on' })
  await using two = await App.start({ ...one.env, PORT: '0' })
  const here = await one.member('Cy')
  const there = here.at(two.url)
  using stream = await there.listen()
  expect((await there.get('/home')).status).toBe(200)
  await here.post('/logout')
  expect((await there.get('/home')).status).toBe(302)
  await until(() => stream.isEnded)

  for (let n = 0; n < 10; n++) await [one, two][n % 2].guest().logIn(here.email, 'a guess')
  expect((await two.guest().logIn(here.email)).status).toBe(429)
})
