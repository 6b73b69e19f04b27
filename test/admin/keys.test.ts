import { expect, test } from 'vitest'
import { errorsIn, textOf } from '#test/support/client.ts'
import { sharedApp } from '#test/support/shared-app.ts'

const app = await sharedApp()
const [ada, bo] = [await app.member('Ada'), await app.member('Bo')]
const statuses = (key) =>
  Promise.all(
    ['/api/pulse/streams', '/scim/v2/Users'].map(
      async (path) =>
        (await app.guest().get(path, { headers: { Authorization: `Bearer ${key}` } })).status,
    ),
  )

test('a key opens its own scope alone, and one from before scopes is for events', async () => {
  const create = async (...args) => (await app.command('api-key', 'create', ...args)).stdout.trim()
  const [events, scim] = await Promise.all([create('script'), create('okta', '--scope', 'scim')])
  expect([await statuses(events), await statuses(scim)]).toEqual([
    [200, 403],
    [403, 200],
  ])
  await app.db.collection('apiKeys').updateOne({ name: 'script' }, { $unset: { scope: 1 } })
  expect(await statuses(events)).toEqual([200, 403])

  await ada.post('/admin/keys/revoke', { key: 'script' })
  expect(await statuses(events)).toEqual([401, 401])
})

test('an admin makes keys for a directory only, and is told when their maker has gone', async () => {
  const refused = await ada.post('/admin/keys', { name: 'spy', scope: 'events' })
  expect(errorsIn(refused.text)).toContain('Only the operator')

  await ada.post(`/admin/people/${bo.id}/admin`, { on: 'true' })
  const [key] = /kudos_[\w-]+/.exec((await bo.post('/admin/keys', { name: 'Entra' })).text)
  expect(await statuses(key)).toEqual([403, 200])
  expect((await bo.get('/admin/keys')).text).not.toContain(key)

  await ada.post(`/admin/people/${bo.id}/admin`, { on: 'false' })
  expect(textOf((await ada.get('/admin/log')).text)).toMatch(
    /Replace Entra\..*Bo Tester made the key Entra/,
  )
})
