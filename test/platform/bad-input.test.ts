import { request } from 'node:http'
import { expect, test } from 'vitest'
import { errorsIn, STYLE, textOf } from '#test/support/client.ts'
import { someone } from '#test/support/fixtures.ts'
import { sharedApp } from '#test/support/shared-app.ts'

const app = await sharedApp()
const ada = await app.member('Ada')
const bo = await app.member('Bo')
const composer = `/home/kudo/${bo.id}`
const valid = { message: 'Worth keeping', ...STYLE }
const stored = (query = {}) => app.db.collection('kudos').countDocuments(query)

test.each(
  ['/kudos/ID', '/home/kudo/ID', '/people/ID', '/kudos/ID/edit', '/avatars/ID', '/ID'].flatMap(
    (path) => ['nonsense', someone().id, '%E0%A4%A', '%00'].map((id) => path.replace('ID', id)),
  ),
)('%s is a 404', async (path) => expect((await ada.get(path)).status).toBe(404))

test.each([
  [{ message: ' \u200b\n' }, 'Message is required.'],
  [{ message: 'x'.repeat(2001) }, 'Message can have at most 2,000 characters.'],
  [{ message: new Blob(['a file']) }, 'Message must be text.'],
  [{ backgroundColor: 'PINK' }, 'Background colour must be one of'],
  [{ textColor: '' }, 'Text colour must be one of'],
  [{ emoji: 'constructor' }, 'Emoji must be one of'],
  [{ isPrivate: 'maybe' }, 'isPrivate must be'],
  [{ recipientIds: 'nonsense' }, 'Recipients must be IDs.'],
  [{ recipientIds: someone().id }, 'not on the team'],
  [{ recipientIds: ada.id }, 'cannot send kudos to yourself'],
  [{ valueIds: someone().id }, 'not on offer'],
  [{ valueIds: [1, 2, 3, 4].map((n) => String(n).padStart(24, '0')) }, 'at most 3 values'],
])('the composer refuses %j, names the field and keeps the text', async (fields, error) => {
  const { status, text } = await ada.post(composer, { ...valid, ...fields })
  expect(status).toBe(400)
  expect(errorsIn(text)).toContain(error)
  if (!fields.message) expect(text).toContain('>Worth keeping</textarea>')
  expect(await stored()).toBe(0)
})

test.each(['view=mine', 'sort=length', 'cursor=abc', 'value=1', `filter=${'x'.repeat(201)}`])(
  '/home?%s is a 400 that names it',
  async (query) => {
    const { status, text } = await ada.get(`/home?${query}`)
    expect([status, textOf(text)]).toEqual([
      400,
      expect.stringContaining(`“${query.split('=')[0]}”`),
    ])
  },
)

test('a body that is too large is a 413, whether or not it says how long it is', async () => {
  const message = 'x'.repeat(3_000_000)
  expect((await ada.post(composer, { ...valid, message })).status).toBe(413)
  const body = new Blob([`message=${message}`]).stream()
  const headers = { 'Content-Type': 'application/x-www-form-urlencoded' }
  expect((await ada.get(composer, { method: 'POST', body, headers, duplex: 'half' })).status).toBe(
    413,
  )
})

const many = (count, value = '') =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`stray${n}`, value]))
const AVATAR = '/home/profile/avatar'
const file = (bytes) => new Blob([Buffer.alloc(bytes)])

test.each([
  ['501 fields', '/login', many(501), 'too many fields'],
  ['501 of one name', composer, { valueIds: Array(501).fill('') }, 'too many fields'],
  ['501 parts', AVATAR, { avatar: file(9), ...many(500) }, 'too many fields'],
  ['501 files', AVATAR, many(501, file(0)), 'too many fields'],
  ['text beside the file', AVATAR, { avatar: file(9), a: 'x'.repeat(270_000) }, '256 KB'],
  ['long names', AVATAR, { avatar: file(9), ['x'.repeat(60_000)]: Array(5).fill('') }, '256 KB'],
  ['another file', AVATAR, { avatar: file(9), other: file(270_000) }, '256 KB'],
  ['the file twice', AVATAR, { avatar: [file(9), file(270_000)], a: file(0) }, '256 KB'],
])('a form with %s is a 413', async (_, path, fields, error) => {
  const { status, text } = await (path === '/login' ? app.guest() : ada).post(path, fields)
  expect([status, errorsIn(text)]).toEqual([413, expect.stringContaining(error)])
})

test.each([
  [
    'multipart/form-data; boundary=x',
    '--x\r\nContent-Disposition: form-data; name="a"\r\n\r\n\r\n',
  ],
  ['application/x-www-form-urlencoded', 'a=&'],
])('a flood of fields is refused before its end has come, in %s', async (type, part) => {
  const headers = { Cookie: ada.cookie, 'Content-Type': type }
  const { promise, resolve } = Promise.withResolvers()
  const sending = request(app.url + AVATAR, { method: 'POST', headers }, resolve)
  sending.on('error', () => {}).write(part.repeat(600))
  expect((await promise).statusCode).toBe(413)
  sending.destroy()
})

test('a refused form gets back its own fields, and no others', async () => {
  const fields = { _action: 'login', email: 'typed@example', ...many(498) }
  for (const path of ['/login', '/login.data']) {
    const { status, text } = await app.guest().post(path, fields)
    expect([status, text.includes('typed@example'), text.includes('stray')]).toEqual([
      400,
      true,
      false,
    ])
  }
})

test.each(['application/json', 'multipart/form-data; boundary=x', 'text/plain'])(
  'a body of type %s that is no form is a 400',
  async (type) => {
    for (const path of ['/login', composer]) {
      const client = path === '/login' ? app.guest() : ada
      expect(
        (
          await client.get(path, {
            method: 'POST',
            body: '{"a":1}',
            headers: { 'Content-Type': type },
          })
        ).status,
      ).toBe(400)
    }
  },
)

test('a malformed Host is a 400', async () => {
  const { promise, resolve } = Promise.withResolvers()
  request(`${app.url}/login`, { headers: { Host: 'no such[host' } }, resolve).end()
  expect((await promise).resume().statusCode).toBe(400)
})

test.each([
  { Origin: 'https://elsewhere.example' },
  { Origin: 'null' },
  { Origin: 'http://127.0.0.1:1' },
  { 'Sec-Fetch-Site': 'cross-site' },
  { Origin: 'https://elsewhere.example', 'X-Forwarded-Host': 'elsewhere.example' },
])('a POST with %j is refused', async (headers) => {
  for (const path of [composer, '/logout'])
    expect((await ada.post(path, valid, headers)).status).toBe(403)
  expect(await stored()).toBe(0)
})

test('one requestId makes one kudo, however often it is sent', async () => {
  const send = (client, to) =>
    client.post(`/home/kudo/${to.id}`, { ...valid, requestId: 'once' }, { Origin: app.url })
  const answers = await Promise.all([1, 2, 3, 4, 5].map(() => send(ada, bo)))
  expect(answers.map(({ status }) => status)).toEqual(Array(5).fill(302))
  await send(bo, ada)
  expect(await stored()).toBe(2)
})

test('length counts characters, and a line end as one', async () => {
  await ada.thank(bo, '🎉'.repeat(2000))
  await ada.thank(bo, `${'a\r\n'.repeat(999)}bc`)
  expect(await stored({ message: { $in: ['🎉'.repeat(2000), `${'a\n'.repeat(999)}bc`] } })).toBe(2)
})

test('markup stays text, under a strict content security policy', async () => {
  await ada.thank(bo, '</script><img src=x onerror=alert(1)>')
  const { text, headers } = await bo.get('/home')
  expect(text).not.toContain('<img src=x')
  expect(textOf(text)).toContain('</script><img src=x onerror=alert(1)>')
  expect(headers.get('Content-Security-Policy')).toMatch(
    /^default-src 'self';script-src 'self' 'nonce-[^']+';style-src 'self';.*frame-ancestors 'none'/,
  )
  expect(Object.fromEntries(headers)).toMatchObject({
    'x-content-type-options': 'nosniff',
    'cache-control': 'no-store',
  })
})

test('none of that was logged as a fault', () =>
  expect(app.run.stderr).not.toContain('"level":"error"'))
