import { expect, test } from 'vitest'
import { textOf } from '#test/support/client.ts'
import { jobsDone } from '#test/support/database/bulk.ts'
import { byId, kudoDocument } from '#test/support/fixtures.ts'
import { HostedApp } from '#test/support/hosted-app.ts'
import { sharedApp } from '#test/support/shared-app.ts'

const app = await sharedApp()
const [ada, bo, cy, di] = [
  await app.member('Ada'),
  await app.member('Bo'),
  await app.member('Cy'),
  await app.member('Di'),
]
for (const [person, department] of [
  [ada, 'Design'],
  [bo, 'Sales'],
  [cy, 'Sales'],
]) {
  await app.db.collection('users').updateOne(byId(person.id), { $set: { department } })
}
const [TEAMWORK, CRAFT] = ['1', '2'].map((n) => n.padStart(24, '0'))
const kudos = app.db.collection('kudos')
const at = (time, from, to, fields) =>
  kudoDocument(from, to, time, { createdAt: new Date(time), ...fields })

// Berlin is UTC+1 until 01:00 UTC on 29 March 2026, and UTC+2 from then on.
await kudos.insertMany([
  at('2026-03-27T22:59:59Z', di, di), // 27 March, 23:59:59: before the period
  at('2026-03-27T23:00:00Z', ada, [bo, cy], { valueIds: [TEAMWORK, CRAFT] }), // 28 March, 00:00
  at('2026-03-28T23:30:00Z', ada, bo, { valueIds: [TEAMWORK] }), // 29 March, 00:30
  at('2026-03-29T21:59:00Z', bo, ada), // 29 March, 23:59, of a day of 23 hours
  at('2026-03-29T22:00:00Z', bo, cy), // 30 March, 00:00
  at('2026-03-30T12:00:00Z', cy, di, { isPrivate: true, valueIds: [CRAFT] }),
  at('2026-03-31T22:30:00Z', ada, cy), // 1 April, 00:30
  at('2026-04-01T22:00:00Z', di, di), // 2 April, 00:00: after the period
])
await jobsDone(app.db)

const page = async (query = {}, client = ada) => {
  const params = new URLSearchParams({
    from: '2026-03-28',
    to: '2026-04-01',
    tz: 'Europe/Berlin',
    ...query,
  })
  return textOf((await client.get(`/insights?${params}`)).text)
}

test('the figures are those worked out by hand', async () => {
  const text = await page()
  expect(text).toContain('Public kudos 5 ')
  expect(text).toContain('People who gave 50% 2 of 4 people People who received 75% 3 of 4 people')
  expect(text).toContain('Day Kudos 28 Mar 1 29 Mar 2 30 Mar 1 31 Mar 0 1 Apr 1 ')
  expect(text).toContain('Teamwork 2 Craft 1 Customer care 0')
  expect(text).toContain('Design Sales Design 0 3 Sales 1 1 ')
})

test('days and months are those of the time zone', async () => {
  expect(await page({ tz: 'UTC' })).toContain(
    'Day Kudos 28 Mar 1 29 Mar 2 30 Mar 0 31 Mar 1 1 Apr 1 ',
  )
  const year = { from: '2026-01-15', to: '2026-05-15' }
  expect(await page(year)).toContain('Feb 2026 0 Mar 2026 5 Apr 2026 2 May 2026 0')
  expect(await page({ ...year, tz: 'America/New_York' })).toContain(
    'Feb 2026 0 Mar 2026 6 Apr 2026 1 May 2026 0',
  )
})

test('a month that the period cuts says so', async () => {
  expect(await page({ from: '2025-12-25', to: '2026-05-15' })).toMatch(
    /counted up to 15 May 2026\..* Month Kudos 25 Dec to 31 Dec 2025 0 Jan 2026 0 /,
  )
  const whole = await page({ from: '2025-12-01', to: '2026-05-31' })
  expect(whole).toContain('Month Kudos Dec 2025 0 ')
  expect(whole).not.toContain('counted up to')
})

test('only admins see who has not been thanked', async () => {
  expect(await page()).toMatch(/1 person had no public kudos.* Di Tester$/)
  expect((await page({}, bo)) + (await bo.get('/insights.data')).text).not.toMatch(
    /Not thanked|"Di"/,
  )
})

test('they see it by department, and can choose one', async () => {
  const quiet = { from: '2020-01-01', to: '2020-01-31' }
  const all = 'Sales 2 of 2 Design 1 of 1 No department 1 of 1'
  expect(await page(quiet)).toMatch(RegExp(`${all} Design .* No department .* Sales .* Cy Tester$`))
  expect(await page({ ...quiet, department: 'Sales' })).toMatch(
    RegExp(`${all} Sales BT Bo Tester CT Cy Tester$`),
  )
})

test('events keep the figures as a fresh count would have them', async () => {
  await kudos.insertOne(at('2026-03-31T10:00:00Z', di, ada, { valueIds: [CRAFT] }))
  await kudos.updateOne({ message: '2026-03-28T23:30:00Z' }, { $set: { isPrivate: true } })
  await kudos.deleteOne({ message: '2026-03-29T22:00:00Z' })
  await app.db.collection('users').updateOne(byId(bo.id), { $set: { deactivatedAt: new Date() } })
  await expect.poll(page).toContain('People who gave 67% 2 of 3 people')
  expect(await page()).toContain('28 Mar 1 29 Mar 1 30 Mar 0 31 Mar 1 1 Apr 1 ')
  await using fresh = await HostedApp.start({ ...app.env, PORT: '0' })
  const elsewhere = Object.assign(fresh.guest(), { cookies: ada.cookies })
  expect(await page()).toBe(await page({}, elsewhere))

  await app.db.collection('users').updateOne(byId(cy.id), { $set: { department: 'Design' } })
  await expect.poll(page).toContain('Design 2 0 1 No department 1 0 0 Sales 1 0 0')
  await app.db.collection('users').deleteOne(byId(bo.id))
  await expect.poll(page).toContain('Design No department Design 2 1 No department 2 0')
})

test.each(['tz=Mars/Olympus', 'from=2026-02-30', 'days=8', 'skip=-1'])(
  '%s is a 400',
  async (query) => {
    expect((await ada.get(`/insights?${query}`)).status).toBe(400)
  },
)
