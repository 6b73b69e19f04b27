import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { Validator } from '@seriousme/openapi-schema-validator'
import { expect, test } from 'vitest'
import { launch } from '#test/support/app.ts'
import { scratchFolder } from '#test/support/basics.ts'
import { STYLE, textOf } from '#test/support/client.ts'
import { kudoDocument, userDocument } from '#test/support/fixtures.ts'
import { describedApi } from '#test/support/openapi.ts'
import { sharedApp } from '#test/support/shared-app.ts'

const app = await sharedApp({ KUDOS_RATE_LIMITS: 'on' })
const ada = await app.member('Ada')
const [bo, cy] = [await app.member('Bo'), await app.member('Cy')]
const gone = userDocument('Gone', 'Away', { deactivatedAt: new Date() })
await app.db.collection('users').insertOne(gone)
const KEY = (await app.command('api-key', 'create', 'Deploy bot', '--scope', 'kudos')).stdout.trim()
const { openapi, init, call } = await describedApi(`${app.url}/api/v1`, KEY)
const send = (fields, key) =>
  call(
    'POST',
    '/kudos',
    { from: ada.email, to: [bo.id], message: 'Thanks', ...fields },
    key && { 'Idempotency-Key': key },
  )
const stored = (message) => app.db.collection('kudos').countDocuments({ message })

test('the description is valid OpenAPI 3.1, with the limits that are checked', async () => {
  expect(await new Validator().validate(openapi)).toEqual({ valid: true })
  expect(openapi.paths['/kudos'].post.requestBody.content['application/json'].schema).toMatchObject(
    {
      required: ['from', 'to', 'message'],
      properties: { to: { maxItems: 100 } },
      additionalProperties: false,
    },
  )
})

test('a key opens this API only if it has that scope, and then opens no other', async () => {
  const scim = /kudos_[\w-]+/.exec((await ada.post('/admin/keys', { name: 'Directory' })).text)[0]
  const as = async (key) =>
    (await call('GET', '/people', undefined, { Authorization: `Bearer ${key}` })).code
  expect([await as('wrong'), await as(scim), await as(KEY)]).toEqual([401, 403, 200])
  for (const path of ['/api/pulse/streams', '/scim/v2/Users'])
    expect((await fetch(app.url + path, init('GET'))).status).toBe(403)
  expect((await ada.get('/api/v1/kudos')).status).toBe(401)
  expect(await (await fetch(`${app.url}/api/v1/nothing`, init('GET'))).json()).toMatchObject({
    code: 'NOT_FOUND',
  })
})

test('a kudo is sent by addresses or IDs, arrives live, and its card names the key', async () => {
  using stream = await cy.listen()
  const to = [bo.email.toUpperCase(), cy.id, bo.id]
  const { code, json } = await send({
    to,
    message: ' Shipped ',
    values: ['customer-care', '1'.padStart(24, '0')],
  })
  expect([code, json]).toMatchObject([
    201,
    {
      from: { id: ada.id },
      to: [{ name: 'Bo Tester' }, { name: 'Cy Tester' }],
      message: 'Shipped',
      values: ['Teamwork', 'Customer care'],
    },
  ])
  expect((await stream.sees('Shipped')).created.via).toBe('Deploy bot')
  expect(textOf((await cy.get(json.url)).text)).toMatch(
    /from Ada Tester · just now · via Deploy bot/,
  )
})

test.each([
  [{ from: 'nobody@example.com' }, 'from'],
  [{ from: gone.email }, 'from'],
  [{ to: [bo.id, gone.email] }, 'to.1'],
  [{ to: [ada.id] }, 'to'],
  [{ to: [] }, 'to'],
  [{ to: bo.id }, 'to'],
  [{ to: [{ $ne: null }] }, 'to.0'],
  [{ message: ' ' }, 'message'],
  [{ message: 'x'.repeat(2001) }, 'message'],
  [{ values: ['Greed'] }, 'values.0'],
  [{ isPrivate: 'yes' }, 'isPrivate'],
  [{ private: true }, 'body'],
])('case %#: a bad request is a 400 about its field, and sends nothing', async (fields, path) => {
  const { code, json } = await send({ message: 'Refused', ...fields })
  expect([code, json.code, json.meta.path, await stored('Refused')]).toEqual([
    400,
    'INVALID_ARGUMENT',
    path,
    0,
  ])
})

test('a repeat gets the first answer, even after an edit in private, and other words get a 409', async () => {
  const answers = await Promise.all([1, 2, 3].map(() => send({ message: 'Once' }, 'run 1')))
  expect([answers, await stored('Once')]).toEqual([Array(3).fill(answers[0]), 1])
  expect(await send({ message: 'Twice' }, 'run 1')).toMatchObject({
    code: 409,
    json: { code: 'CONFLICT' },
  })

  const { id, style } = answers[0].json
  await ada.post(`/kudos/${id}/edit`, {
    ...style,
    message: 'In confidence',
    isPrivate: 'on',
    recipientIds: cy.id,
  })
  expect([await send({ message: 'Once' }, 'run 1'), await stored('In confidence')]).toEqual([
    answers[0],
    1,
  ])
})

/** Every item, page by page. */
async function all(path) {
  const items = []
  for (let cursor = ''; cursor !== null;) {
    const { json } = await call('GET', `${path}&cursor=${cursor}`)
    items.push(...json.data)
    cursor = json.next
  }
  return items
}

test('kudos are searched and paged, and a private one is never among them', async () => {
  expect((await send({ message: 'Café secret', isPrivate: true })).json.isPrivate).toBe(true)
  const kudos = Array.from({ length: 45 }, (_, n) =>
    kudoDocument(cy, bo, `Café ${n}`, { createdAt: new Date(n) }),
  )
  await app.db.collection('kudos').insertMany(kudos)
  const messages = async (path) => (await all(path)).map(({ message }) => message)
  await expect
    .poll(() => messages('/kudos?filter=cafe'))
    .toEqual(kudos.map(({ message }) => message).reverse())
  expect([await messages('/kudos?search=secret'), (await messages('/kudos?')).length]).toEqual([
    [],
    46,
  ])
  for (const query of ['cursor=x', 'sort=x', 'view=sent'])
    expect((await call('GET', `/kudos?${query}`)).code).toBe(400)
})

test('people are those who are active, by name or by a whole address, which is not given out', async () => {
  const many = Array.from({ length: 60 }, (_, n) =>
    userDocument('Zed', `${n + 10}`, { nameKey: `zed ${n + 10}` }),
  )
  await app.db.collection('users').insertMany(many)
  const names = async (search) => (await all(`/people?search=${search}`)).map(({ name }) => name)
  expect(await names('zed')).toEqual(many.map(({ lastName }) => `Zed ${lastName}`))
  expect([await names(bo.email), await names(gone.email), await names('gone')]).toEqual([
    ['Bo Tester'],
    [],
    [],
  ])
  expect(JSON.stringify(await all('/people?'))).not.toContain('@')
})

test('the example thanks a merged pull request’s author, once, and passes over a stranger', async () => {
  const folder = scratchFolder()
  const git = (...args) =>
    execFileSync('git', args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' }).trim()
  git('init')
  // GitHub's own example of the event, credited in its folder.
  const event = JSON.parse(readFileSync('test/fixtures/github/pull-request-closed.json', 'utf8'))
  const run = async (email, merged) => {
    git(
      '-c',
      'user.name=A',
      '-c',
      `user.email=${email}`,
      '-c',
      'commit.gpgsign=false',
      'commit',
      '--allow-empty',
      '-m',
      'A',
    )
    Object.assign(event.pull_request, { merged, head: { sha: git('rev-parse', 'HEAD') } })
    const GITHUB_EVENT_PATH = join(folder, 'event.json')
    writeFileSync(GITHUB_EVENT_PATH, JSON.stringify(event))
    const env = { GITHUB_EVENT_PATH, KUDOS_URL: app.url, KUDOS_KEY: KEY, KUDOS_FROM: bo.email }
    const job = launch([resolve('examples/thank-pull-request.ts')], env, folder)
    return `${await job.ended} ${job.stdout}`
  }
  expect(await run(cy.email, false)).toMatch(/^0 Not sent/)
  expect(await run('stranger@example.org', true)).toMatch(/^0 Not sent: .*stranger/)
  expect([await run(cy.email, true), await run(cy.email, true)]).toEqual(
    Array(2).fill(expect.stringMatching(/^0 Thanked Cy Tester/)),
  )
  expect(await bo.messages({ view: 'sent' })).toEqual([
    `Thank you for “Update the README with new information.”. ${event.pull_request.html_url}`,
  ])
})

test('the sender’s limit is the form’s, and a 429 says how long to wait', async () => {
  await Promise.all(Array.from({ length: 60 }, () => send({ from: cy.id })))
  const response = await fetch(
    `${app.url}/api/v1/kudos`,
    init('POST', { from: cy.id, to: [bo.id], message: 'More' }),
  )
  expect([response.status, (await response.json()).code]).toEqual([429, 'RATE_LIMITED'])
  expect(Number(response.headers.get('Retry-After'))).toBeGreaterThan(0)
  expect((await cy.post(`/home/kudo/${bo.id}`, { ...STYLE, message: 'More' })).status).toBe(429)
})
