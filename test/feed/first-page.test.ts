import { expect, test } from 'vitest'
import { inDays } from '#test/support/boards.ts'
import { textOf } from '#test/support/client.ts'
import { countCommands } from '#test/support/commands.ts'
import { jobsDone } from '#test/support/database/bulk.ts'
import { openRelay } from '#test/support/database/relay.ts'
import { boardDocument, byId, kudoDocument, noteDocument } from '#test/support/fixtures.ts'
import { HostedApp } from '#test/support/hosted-app.ts'
import { sharedApp } from '#test/support/shared-app.ts'

const app = await sharedApp()
const people = []
for (const name of ['Ada', 'Bo', 'Cy', 'Di']) people.push(await app.member(name))
const [ada, bo, cy, di] = people
const hoursAgo = (hours) => ({ createdAt: new Date(Date.now() - hours * 3_600_000) })
await app.db
  .collection('kudos')
  .insertMany([
    ...Array.from({ length: 25 }, (_, n) =>
      kudoDocument(ada, bo, `«public ${n}»`, hoursAgo(n + 1)),
    ),
    kudoDocument(di, ada, '«long ago»', { isPrivate: true, ...hoursAgo(10.5) }),
  ])

const home = async (client) => (await client.get('/home')).text
const marksIn = (html) => textOf(html).match(/«.*?»/g) ?? []
/** All at once, so that their reads are shared. */
const homes = () => Promise.all(people.map(home))

test('people who load the feed together each get their own private kudos and reactions', async () => {
  const [{ id }] = await cy.feed()
  await cy.post(`/kudos/${id}/reactions`, { emoji: 'STAR', on: 'true' })
  await app.db
    .collection('kudos')
    .insertOne(kudoDocument(ada, bo, '«secret»', { isPrivate: true, ...hoursAgo(7.5) }))
  // A query that is under way can miss a kudo just as the indexer gives it its keys.
  await expect.poll(() => app.db.collection('kudos').countDocuments({ keys: null })).toBe(0)
  const pages = await homes()
  const feeds = await Promise.all(people.map((it) => it.messages()))
  expect(feeds.map(({ length }) => length)).toEqual([20, 20, 20, 20])
  expect(pages.map(marksIn)).toEqual(feeds.map((messages) => messages.slice(0, 8)))
  expect(pages.map((html) => html.includes('secret'))).toEqual([true, true, false, false])
  expect(pages.map((html) => html.includes('aria-pressed="true"'))).toEqual([
    false,
    false,
    true,
    false,
  ])
})

test('on an instance that has not heard of it, a sender’s next page has their change', async () => {
  const changes = { held: undefined }
  using relay = await openRelay(app.env.DATABASE_URL, async (command) => {
    if (command.getMore) await changes.held?.promise
  })
  await using other = await HostedApp.start({ ...app.env, DATABASE_URL: relay.url, PORT: '0' })
  const eve = await app.member('Eve')
  const there = eve.at(other.url)
  changes.held = Promise.withResolvers()
  try {
    for (let n = 0; n < 3; n++) {
      await home(there)
      await eve.thank(bo, `«new ${n}»`)
      expect(marksIn(await home(there))[0]).toBe(`«new ${n}»`)
    }
    await eve.post('/logout')
    expect((await there.get('/home')).status).toBe(302)
    expect((await there.get('/home/events')).status).toBe(401)

    // Once the change stream has been silent for a while, nothing is shared.
    await home(cy.at(other.url))
    await ada.thank(bo, '«unheard»')
    await expect.poll(() => home(cy.at(other.url)), { timeout: 8000 }).toContain('«unheard»')
  } finally {
    changes.held.resolve()
  }
})

test('what a script writes reaches the page, also where it makes no event', async () => {
  const kudos = app.db.collection('kudos')
  const soon = () => expect.poll(() => home(cy), { timeout: 5000 })
  const hide = (isPrivate) => kudos.updateOne({ message: '«public 0»' }, { $set: { isPrivate } })
  expect(await home(cy)).toContain('public 0')
  await hide(true)
  await soon().not.toContain('public 0')
  await expect
    .poll(() => kudos.countDocuments({ message: '«public 0»', keys: 'is:public' }))
    .toBe(0)
  await home(cy)
  // It is back on the list only once the indexer has written its keys, which are internal.
  await hide(false)
  await soon().toContain('public 0')
  await app.db.collection('users').updateOne(byId(bo.id), { $set: { firstName: 'Bodil' } })
  await soon().not.toContain('Bo Tester')
})

test('boards that someone may not see take no place from those that they may', async () => {
  const due = (title, days, fields) =>
    boardDocument(ada, bo, { title, deliverAt: new Date(inDays(days)), ...fields })
  const invited = due('«for all»', 3, { inviteeIds: [cy.id, di.id] })
  const hidden = (count) =>
    Array.from({ length: count }, () => due('«hidden»', 1, { isPrivate: true, inviteeIds: [] }))
  using listener = await ada.listen()
  await app.db.collection('notes').insertOne(noteDocument(invited, cy, 'Signed'))
  for (const boards of [[invited, due('«soon»', 2), ...hidden(3)], hidden(12)]) {
    await app.db.collection('boards').insertMany(boards)
    await listener.find(({ created }) => created?.id === String(boards.at(-1)._id))
    const pages = await homes()
    const having = (text) => pages.map((html) => html.includes(text))
    expect(having('«hidden»')).toEqual([true, false, false, false])
    expect(having('«soon»').slice(1)).toEqual([false, true, true])
    expect(having('Waiting for your note')).toEqual([false, false, false, true])
  }
})

test('while others keep loading it, a page shows each kind of write that came before it', async () => {
  const id = await ada.thank(bo, 'Newest')
  const { insertedId } = await app.db
    .collection('boards')
    .insertOne(boardDocument(ada, bo, { deliverAt: new Date(inDays(0.5)) }))
  using listener = await di.listen()
  const byScript = async (collection, which, $set) => {
    await app.db.collection(collection).updateOne(which, { $set })
    await listener.find(({ after }) => (after?.name ?? after?.title) === Object.values($set)[0])
  }
  const WRITES = [
    (text) => ada.thank(bo, text),
    (text) => ada.post(`/kudos/${id}/comments`, { message: text }),
    (text) => ada.post('/admin/company', { name: text }),
    (text) => ada.post('/home/profile', { firstName: text, lastName: '' }),
    (text) => byScript('values', {}, { name: text }),
    (text) => byScript('boards', { _id: insertedId }, { title: text }),
  ]
  let isBusy = true
  const crowd = [cy, di].map(async (person) => {
    while (isBusy) await home(person)
  })
  try {
    for (const [n, write] of [...WRITES, ...WRITES].entries()) {
      await write(`Written${n}x`)
      expect(await home(di)).toContain(`Written${n}x`)
    }
    await cy.post(`/kudos/${id}/reactions`, { emoji: 'ROCKET', on: 'true' })
    expect(await home(di)).toContain('Rocket, 1')
  } finally {
    isBusy = false
    await Promise.all(crowd)
  }
})

test('a warm feed costs one command, whatever its viewer has', async () => {
  using counter = await countCommands(app.env.DATABASE_URL)
  await using counted = await HostedApp.start({ ...app.env, DATABASE_URL: counter.url, PORT: '0' })
  await bo.thank(di, '«only for Di»', { isPrivate: 'on' })
  await jobsDone(app.db)
  // The instance also keeps asking whether a job has become free.
  const isOfPage = (command) => !command.endsWith(' events.streams')
  // Ada is an admin, Cy has signed a board, and Di has one to sign, a private kudo and notices.
  expect(textOf(await home(di))).toMatch(/only for Di.*Waiting for your note|Waiting.*only for Di/)
  for (const person of [ada, cy, di])
    for (const path of ['/home', '/home.data']) {
      const view = () => person.at(counted.url).get(path)
      const views = []
      for (let n = 0; n < 4; n++) views.push((await counter.during(view)).filter(isOfPage))
      // The first fills the shared reads, and they may expire during another.
      const [commands] = views.toSorted((a, b) => a.length - b.length)
      expect(commands).toEqual(['aggregate sessions'])
    }
})

test('a page that follows a refused form has its viewer’s boards, private kudos and count', async () => {
  const { status, text } = await di.post(`/home/kudo/${bo.id}`, { message: '' })
  const bellIn = (html) => /Notifications, \d+ unread/.exec(html)[0]
  expect([status, bellIn(text)]).toEqual([400, bellIn(await home(di))])
  expect(text).toContain('only for Di')
  expect(text).toContain('Waiting for your note')
})

test('a script’s kudo with a list for its time hides nobody’s private kudo', async () => {
  await bo.thank(cy, '«only for Cy»', { isPrivate: 'on' })
  await app.db
    .collection('kudos')
    .insertOne(kudoDocument(ada, bo, 'Spoilt', { createdAt: [new Date(inDays(1))] }), {
      bypassDocumentValidation: true,
    })
  expect(marksIn(await home(cy))[0]).toBe('«only for Cy»')
})
