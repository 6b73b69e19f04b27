// Two companies live the same public life. One also has private kudos, and no outsider can tell.
import fc from 'fast-check'
import { ObjectId } from 'mongodb'
import { afterAll, expect } from 'vitest'
import { until } from '#test/support/basics.ts'
import { STYLE } from '#test/support/client.ts'
import { userDocument } from '#test/support/fixtures.ts'
import { openMailbox } from '#test/support/mailbox.ts'
import { signedInAs } from '#test/support/sessions.ts'
import { sharedApp } from '#test/support/shared-app.ts'

const WORDS = ['chemotherapy', 'divorce', 'launch', '治療中', 'thanks']
const VALUE = '1'.padStart(24, '0')
const users = [
  ...['Sam', 'Rita', 'Tom', 'Otto'].map((name) => userDocument(name)),
  userDocument('Ada', 'Admin', { role: 'ADMIN' }),
]

async function openCompany() {
  const box = await openMailbox()
  afterAll(box.close)
  const app = await sharedApp({ ...box.env, MAIL_PER_MINUTE: '6000' })
  await app.db.collection('users').insertMany(users)
  const [sam, rita, tom, otto, admin] = await signedInAs(app, users)
  // Once this has arrived, the people's own events have too, and fall in no round.
  using stream = await otto.listen()
  await settled(app, await sam.thank(rita, 'Before the first round'))
  await stream.sees('Before the first round')
  return { app, box, parties: [sam, rita, tom], outsiders: [otto, admin], rounds: 0 }
}

const text = fc.subarray(WORDS, { minLength: 1 }).map((words) => words.join(' '))
const story = fc.record({
  isPrivate: fc.boolean(),
  from: fc.nat(2),
  message: text,
  hasValue: fc.boolean(),
  then: fc.subarray(['comment', 'react', 'edit', 'delete']),
  edited: text,
})

async function tell({ app, parties }, { isPrivate, from, message, hasValue, then, edited }) {
  const [sender, to, third] = [0, 1, 2].map((n) => parties[(from + n) % 3])
  const fields = { ...STYLE, isPrivate: isPrivate ? 'on' : '', valueIds: hasValue ? VALUE : [] }
  const path = `/kudos/${await sender.thank(to, message, fields)}`
  await settled(app, path.split('/')[2])
  const steps = {
    comment: () => to.post(`${path}/comments`, { message: edited }),
    react: () => to.post(`${path}/reactions`, { emoji: 'HEART', on: 'true' }),
    edit: () => sender.post(`${path}/edit`, { ...fields, message: edited, recipientIds: third.id }),
    delete: () => sender.post(`${path}/delete`),
  }
  for (const step of then) {
    using stream = await sender.listen()
    const isTaken = (await steps[step]()).status === 302
    // Each step reaches the streams before the next, in both companies alike.
    if (isTaken)
      await stream.find(({ modelName, action }) => `${modelName} ${action}` === EVENTS[step])
  }
  return path
}

const EVENTS = {
  comment: 'Comment create',
  react: 'Reaction create',
  edit: 'Kudo update',
  delete: 'Kudo delete',
}

/** The kudo has been mailed. */
async function settled(app, about) {
  await until(() => app.db.collection('letters').findOne({ about, state: 'DONE' }))
}

/** Without IDs, nonces, times and addresses, which differ between any two runs. */
const shapeOf = (text) =>
  text
    .replace(/nonce="[^"]*"|127\.0\.0\.1:\d+/g, '')
    .replace(/\d{4}-\d\d-\d\dT[\d:.]+Z|just now|\d+ min ago/g, 'TIME')
    .replace(/\b[0-9a-f]{24}\b|\b[0-7][0-9A-Z]{25}\b|\d{12,}-\d{12,}/g, 'ID')

async function everythingSentTo(client, hidden) {
  const searches = ['chemoth', 'chemotx', 'divorce launch', '治療'].map(encodeURIComponent)
  const id = users[0]._id
  const paths = [
    ...searches.flatMap((word) => [`/home?filter=${word}`, `/home/feed?filter=${word}&sort=emoji`]),
    ...['/home?sort=sender', `/home?value=${VALUE}`, '/home/people', '/notifications', '/wall'],
    ...[`/people/${id}`, `/people/${id}?view=sent&filter=divorce`, '/insights', hidden],
    `/people/${id}/print?private=on`,
    ...['/home/profile/export', '/admin', '/admin/export/kudos.json', '/admin/log'],
  ]
  // In turn, since an export writes to the log.
  const answers = await Array.fromAsync(paths, (path) => client.get(path))
  return answers.map(({ status, text }, n) =>
    [
      paths[n],
      status,
      shapeOf(text.replace(/streamController\.enqueue\(.*?\);<\/script>/gs, keysIn)),
    ].filter((part) => part !== hidden),
  )
}

/** The words in a page's data. Their numbering shifts when two times happen to be equal. */
const keysIn = (data) => [...new Set(shapeOf(data).match(/[^\p{P}\d]+/gu))].sort().join(' ')

async function observe(company, stories) {
  const { eventCursor } = JSON.parse((await company.outsiders[0].get('/home/feed')).text)
  const listen = (query) =>
    Promise.all([
      ...company.outsiders.map((client) => client.listen(`/home/events${query}`)),
      company.outsiders[0].listen(`/wall/events${query}`),
    ])
  const live = await listen('')
  let hidden = `/kudos/${new ObjectId()}`
  for (const each of stories) {
    const path = await tell(company, each)
    if (each.isPrivate) hidden = path
  }
  const replays = await listen(`?after=${eventCursor}`)
  const last = await company.parties[0].thank(
    company.parties[1],
    `The end of round ${++company.rounds}`,
  )
  const streams = []
  for (const stream of [...live, ...replays]) {
    await stream.sees(`The end of round ${company.rounds}`)
    const sent = stream.messages.filter(({ event }) => event !== 'ping')
    streams.push(sent.map(({ event, data }) => shapeOf(`${event} ${data}`)))
    stream[Symbol.dispose]()
  }
  await settled(company.app, last)
  const pages = []
  for (const client of company.outsiders) pages.push(await everythingSentTo(client, hidden))
  return { streams, pages }
}

/** Opens the companies, and gives the check. A first round has one private kudo, with every word. */
export async function twoCompanies() {
  const [plain, secretive] = await Promise.all([openCompany(), openCompany()])
  const first = { isPrivate: true, from: 0, message: WORDS.join(' '), then: [] }
  const property = fc.asyncProperty(
    fc.array(story, { minLength: 2, maxLength: 4 }),
    async (all) => {
      const [without, withThem] = await Promise.all([
        observe(
          plain,
          all.filter(({ isPrivate }) => !isPrivate),
        ),
        observe(secretive, all),
      ])
      expect(withThem).toEqual(without)
    },
  )
  return ({ rounds }) =>
    fc.assert(property, { seed: 11, numRuns: rounds, endOnFailure: true, examples: [[[first]]] })
}
