// Two companies live the same public life. One also has secrets, and no outsider can tell.
import fc from 'fast-check'
import { afterAll, expect } from 'vitest'
import { until } from '#test/support/basics.ts'
import { userDocument } from '#test/support/fixtures.ts'
import { openMailbox } from '#test/support/services/mailbox.ts'
import { openWebhook } from '#test/support/services/webhook.ts'
import { signedInAs } from '#test/support/sessions.ts'
import { sharedApp } from '#test/support/shared-app.ts'

export const WORDS = ['chemotherapy', 'divorce', 'launch', '治療中', 'thanks']
export const text = fc.subarray(WORDS, { minLength: 1 }).map((words) => words.join(' '))
export const VALUE = '1'.padStart(24, '0')
const users = [
  ...['Sam', 'Rita', 'Otto'].map((name) => userDocument(name)),
  ...['Tom', 'Ada'].map((name) =>
    userDocument(name, 'Admin', { role: 'ADMIN', department: 'Sales' }),
  ),
].map((user) => ({ ...user, joinedAt: user.createdAt }))

async function openCompany() {
  const [box, chat] = await Promise.all([openMailbox(), openWebhook()])
  afterAll(box.close)
  afterAll(chat.close)
  const app = await sharedApp({ ...box.env, ...chat.env, MAIL_PER_MINUTE: '6000' })
  await app.db.collection('users').insertMany(users)
  const [sam, rita, otto, tom, admin] = await signedInAs(app, users)
  // Once this has arrived, the people's own events have too, and fall in no round.
  using stream = await otto.listen()
  await settled(app, await sam.thank(rita, 'Before the first round'))
  await stream.sees('Before the first round')
  return { app, box, chat, parties: [sam, rita, tom], otto, admin, rounds: 0 }
}

/** The kudo has been mailed. */
export async function settled(app, followsId) {
  await until(() =>
    app.db.collection('outbox').findOne({ followsId, channel: 'mail', state: 'DONE' }),
  )
}

/** Without IDs, nonces, times and addresses, which differ between any two runs. */
const shapeOf = (text) =>
  text
    .replace(/nonce="[^"]*"|127\.0\.0\.1:\d+/g, '')
    .replace(/\d{4}-\d\d-\d\dT[\d:.]+Z|just now|\d+ min ago/g, 'TIME')
    .replace(/cursor=[0-9a-f]{24}_\d+/g, 'cursor=ID_TIME')
    .replace(/\b[0-9a-f]{24}\b|\b[0-7][0-9A-Z]{25}\b|\d{12,}-\d{12,}/g, 'ID')

async function everythingSentTo(client, hidden) {
  const searches = ['chemoth', 'chemotx', 'divorce launch', '治療'].map(encodeURIComponent)
  const id = users[0]._id
  const paths = [
    ...searches.flatMap((word) => [`/home?filter=${word}`, `/home/feed?filter=${word}&sort=emoji`]),
    '/home?sort=sender',
    `/home?value=${VALUE}`,
    '/home/people',
    '/notifications',
    '/wall',
    `/people/${id}`,
    `/people/${id}?view=sent&filter=divorce`,
    '/insights',
    '/boards',
    ...hidden,
    `/people/${id}/print?private=on`,
    '/home/profile/export',
    '/admin',
    '/admin/export/kudos.json',
    '/admin/log',
    '/admin/channels',
    '/admin/status',
  ]
  // In turn, since an export writes to the log.
  const answers = await Array.fromAsync(paths, (path) => client.get(path))
  return answers.map(({ status, text }, n) => [
    shapeOf(paths[n]),
    status,
    shapeOf(text.replace(/streamController\.enqueue\(.*?\);<\/script>/gs, keysIn)),
  ])
}

/** The words in a page's data. Their numbering shifts when two times happen to be equal. */
const keysIn = (data) => [...new Set(shapeOf(data).match(/[^\p{P}\d]+/gu))].sort().join(' ')

async function observe(company, scenario, stories) {
  const { app, box, chat, parties } = company
  const outsiders = scenario.outsiders.map((name) => company[name])
  const { eventCursor } = JSON.parse((await outsiders[0].get('/home/feed')).text)
  const listen = (query) =>
    Promise.all([
      ...outsiders.map((client) => client.listen(`/home/events${query}`)),
      outsiders[0].listen(`/wall/events${query}`),
    ])
  const live = await listen('')
  const hidden = {}
  for (const each of stories) {
    const ids = await scenario.actOut(company, each)
    if (scenario.isSecret(each)) Object.assign(hidden, ids)
  }
  const replays = await listen(`?after=${eventCursor}`)
  company.rounds++
  const end = `The end of round ${company.rounds}`
  const last = await parties[0].thank(parties[1], end)
  const streams = []
  for (const stream of [...live, ...replays]) {
    await stream.sees(end)
    const sent = stream.messages.filter(({ event }) => event !== 'ping')
    streams.push(sent.map(({ event, data }) => shapeOf(`${event} ${data}`)))
    stream[Symbol.dispose]()
  }
  await settled(app, last)
  await until(() => chat.posts.some((post) => post.endsWith(end)))
  const pages = []
  for (const client of outsiders)
    pages.push(await everythingSentTo(client, scenario.pathsOf(hidden)))
  const addresses = users.filter(({ _id }) => outsiders.some(({ id }) => id === String(_id)))
  const mails = addresses.map(({ email }) => box.to(email).map(({ text }) => shapeOf(text)))
  return { streams, pages, mails, posts: chat.posts.toSorted() }
}

/**
 * Opens the companies, and gives the check. A scenario has the arbitrary for its `story`, and the
 * `first` round's stories. `actOut` plays a story and gives its IDs, and `pathsOf` their addresses.
 */
export async function twoCompanies() {
  const [plain, secretive] = await Promise.all([openCompany(), openCompany()])
  return function expectSameForOutsiders(scenario, { rounds }) {
    const round = fc.array(scenario.story, { minLength: 2, maxLength: 4 })
    const property = fc.asyncProperty(round, async (all) => {
      const open = all.filter((story) => !scenario.isSecret(story))
      const [without, withThem] = await Promise.all([
        observe(plain, scenario, open),
        observe(secretive, scenario, all),
      ])
      expect(withThem).toEqual(without)
    })
    return fc.assert(property, {
      seed: 11,
      numRuns: rounds,
      endOnFailure: true,
      examples: [[scenario.first]],
    })
  }
}
