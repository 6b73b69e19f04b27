import { expect, test } from 'vitest'
import { App } from '#test/support/app.ts'
import { until } from '#test/support/basics.ts'
import { kudoDocument } from '#test/support/fixtures.ts'
import { sharedApp } from '#test/support/shared-app.ts'

const app = await sharedApp({}, App)
const [admin, bo] = [await app.member('Ada'), await app.member('Bo')]

test('a rename reaches search and the sender sort, even if the app is killed halfway', async () => {
  const zed = await app.member('Zed Oldname')
  const kudos = app.db.collection('kudos')
  await admin.thank(bo, 'From Bo Berg’s namesake')
  await kudos.insertMany(
    Array.from({ length: 2000 }, () =>
      kudoDocument(zed, bo, 'From Zed', { createdAt: new Date(0) }),
    ),
  )
  await until(async () => (await kudos.countDocuments({ keys: 'oldname' })) === 2000)

  await zed.post('/home/profile', { firstName: 'Aaron', lastName: 'Newname' })
  await until(() => kudos.findOne({ keys: 'newname' }))
  await app.stop('SIGKILL')
  expect(await kudos.countDocuments({ keys: 'oldname' })).toBeGreaterThan(0)
  await app.start()

  await until(async () => (await kudos.countDocuments({ keys: 'newname' })) === 2000)
  expect(await bo.messages({ filter: 'oldname' })).toEqual([])
  expect(await bo.messages({ filter: 'newname' })).toHaveLength(20)
  expect((await bo.feed({ sort: 'sender' }))[0].sender.firstName).toBe('Aaron')
})
