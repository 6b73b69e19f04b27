import { ObjectId } from 'mongodb'
import { expect, test } from 'vitest'
import { until } from '#test/support/basics.ts'
import { startBoard, told } from '#test/support/boards.ts'
import { textOf } from '#test/support/client.ts'
import { kudoDocument } from '#test/support/fixtures.ts'
import { sharedApp } from '#test/support/shared-app.ts'

const app = await sharedApp()
const [ada, bo, cy] = [await app.member('Ada'), await app.member('Bo'), await app.member('Cy')]
const unread = (name, { id }) =>
  app.db.collection(name).countDocuments({ userId: new ObjectId(id), readAt: null })
const both = async (person) => [
  await unread('notices', person),
  await unread('notifications', person),
]
const titleOf = ({ text }) => /<title>(.*?)<\/title>/.exec(text)[1]

test('opening a kudo reads the viewer’s notices about it, and no others', async () => {
  const id = await ada.thank(bo, 'Opened', { recipientIds: [cy.id] })
  const other = await ada.thank(bo, 'Not opened')
  await ada.post(`/kudos/${id}/comments`, { message: 'And more' })
  await expect
    .poll(() => Promise.all([bo, cy].map(both)))
    .toEqual([
      [3, 3],
      [2, 2],
    ])
  expect(titleOf(await bo.get('/home'))).toBe('(3) Feed · Kudos')

  const path = `/kudos/${id}`
  await bo.get(path, { method: 'HEAD' })
  await bo.get(path, { headers: { 'Sec-Purpose': 'prefetch' } })
  await bo.get(path, { headers: { 'Sec-Fetch-Dest': 'empty' } })
  await bo.get(`${path}.data`)
  expect(await both(bo)).toEqual([3, 3])

  const page = await bo.get(path)
  expect(titleOf(page)).toBe('(1) A thank-you · Kudos')
  expect(page.text).toContain('Notifications, 1 unread')
  expect([await both(bo), await both(cy)]).toEqual([
    [1, 1],
    [2, 2],
  ])

  expect((await bo.post('/notifications', { about: 'all' })).status).toBe(400)
  await bo.post('/notifications', { about: id })
  expect(await both(bo)).toEqual([1, 1])
  await bo.post('/notifications', { about: other })
  expect(await both(bo)).toEqual([0, 0])
  expect(titleOf(await bo.get('/home'))).toBe('Feed · Kudos')
})

test('opening a board reads its notices', async () => {
  const dee = await app.member('Dee')
  const board = await startBoard(ada, bo)
  await ada.post(`${board.path}/invitations`, { inviteeIds: dee.id })
  await told(app, board, 'INVITED')
  expect(titleOf(await dee.get('/boards'))).toBe('(1) Boards · Kudos')
  expect(titleOf(await dee.get(board.path))).toBe('Farewell · Kudos')
  expect(await unread('notices', dee)).toBe(0)
})

test('a notice that is read before its copy is stored has a read copy', async () => {
  const kudo = kudoDocument(ada, cy, 'Quickly read')
  const readAt = new Date()
  const { insertedId: _id } = await app.db.collection('notices').insertOne({
    subjectId: kudo._id,
    kind: 'KUDO',
    userId: new ObjectId(cy.id),
    causeId: null,
    actorId: ada.id,
    readAt,
    createdAt: readAt,
  })
  await app.db.collection('kudos').insertOne(kudo)
  await until(() => app.db.collection('notifications').findOne({ _id, readAt }))
})

test('a card says “you” to its recipients, and to nobody else', async () => {
  const [eve, fay] = [await app.member('Eve'), await app.member('Fay')]
  const kudos = [[bo], [cy, bo], [cy, bo, eve], [cy, eve, fay, bo]].map((to, n) =>
    kudoDocument(ada, to, 'Well done', { createdAt: new Date(Date.now() + 9000 - n) }),
  )
  await app.db.collection('kudos').insertMany(kudos)
  const linesFor = async (person) =>
    [...(await person.get('/home')).text.matchAll(/<article.*?<p>(.*?)<\/p>/gs)]
      .slice(0, kudos.length)
      .map(([, line]) => textOf(line).replaceAll(' ,', ','))
  await expect
    .poll(() => linesFor(bo))
    .toEqual([
      'For you',
      'For you and Cy Tester',
      'For you, Cy Tester and Eve Tester',
      'For you, Cy Tester and 2 others',
    ])
  expect((await linesFor(ada)).join()).not.toContain('you')
  for (const path of ['/wall', `/people/${bo.id}/print`]) {
    const text = textOf((await bo.get(path)).text)
    expect(text, path).toContain('Bo Tester')
    expect(text, path).not.toContain('For you')
  }
})
