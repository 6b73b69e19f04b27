import { ObjectId } from 'mongodb'
import { expect, test } from 'vitest'
import { errorsIn, STYLE, textOf } from '#test/support/client.ts'
import { byId, kudoDocument, userDocument } from '#test/support/fixtures.ts'
import { HostedApp } from '#test/support/hosted-app.ts'
import { sharedApp } from '#test/support/shared-app.ts'

const app = await sharedApp()
const [ada, bo, cy] = [await app.member('Ada'), await app.member('Bo'), await app.member('Cy')]
const about = (name, id) => app.db.collection(name).countDocuments({ kudoId: new ObjectId(id) })
const crowd = Array.from({ length: 300 }, (_, n) =>
  userDocument(`P${n}`, 'X', { department: n < 99 ? 'Sales' : 'Plant' }),
)
await app.db.collection('users').insertMany(crowd)

test('a kudo takes 100 recipients, by ID or by department, and no more', async () => {
  const id = await ada.thank(bo, 'All of Sales', { department: 'Sales' })
  expect((await app.db.collection('kudos').findOne(byId(id))).recipientIds).toHaveLength(100)
  await expect.poll(() => about('notifications', id)).toBe(100)
  for (const more of [
    { department: 'Plant' },
    { recipientIds: crowd.slice(0, 100).map(({ _id }) => String(_id)) },
  ]) {
    expect(
      errorsIn(
        (await ada.post(`/home/kudo/${bo.id}`, { message: 'Too many', ...STYLE, ...more })).text,
      ),
    ).toContain('at most 100')
  }
})

test('a comment is made once for its requestId, and tells the kudo’s other parties', async () => {
  const id = await ada.thank(bo, 'Discussed')
  await Promise.all(
    [1, 2, 3].map(() => bo.post(`/kudos/${id}/comments`, { message: 'Cheers', requestId: 'once' })),
  )
  expect(await about('comments', id)).toBe(1)
  await expect
    .poll(async () => textOf((await ada.get('/notifications')).text))
    .toContain('Bo Tester commented')
  expect(textOf((await bo.get('/notifications')).text)).not.toContain('commented')

  const refused = await bo.post(`/kudos/${id}/comments`, { message: 'y'.repeat(1001) })
  expect([refused.status, refused.text]).toEqual([
    400,
    expect.stringContaining(`${'y'.repeat(1001)}</textarea>`),
  ])
  await bo.post(
    `/kudos/${id}/comments/${(await app.db.collection('comments').findOne())._id}/delete`,
  )
  await expect.poll(() => about('notifications', id)).toBe(1)
})

test('those who have commented hear of later comments, while they may see the kudo', async () => {
  const id = await ada.thank(bo, 'Talked about')
  const eve = await app.member('Eve')
  const say = (who, message) => who.post(`/kudos/${id}/comments`, { message })
  const toldTo = (who) =>
    app.db
      .collection('notifications')
      .countDocuments({ kudoId: new ObjectId(id), userId: new ObjectId(who.id) })
  const told = () => Promise.all([ada, cy, eve].map(toldTo))
  await say(cy, 'A question')
  await say(eve, 'An answer')
  await expect.poll(told).toEqual([2, 1, 0])
  expect(textOf((await cy.get('/notifications')).text)).toMatch(/Eve Tester commented.*An answer/)

  await ada.post(`/kudos/${id}/edit`, { ...STYLE, message: 'Between us', isPrivate: 'on' })
  await say(bo, 'In confidence')
  await expect.poll(told).toEqual([3, 0, 0])
})

test('an edit that changes the recipients moves the notification', async () => {
  const id = await ada.thank(bo, 'For the wrong person')
  await ada.post(`/kudos/${id}/edit`, {
    message: 'For the right one',
    ...STYLE,
    recipientIds: cy.id,
  })
  const told = async () =>
    (await app.db.collection('notifications').distinct('userId', { kudoId: new ObjectId(id) })).map(
      String,
    )
  await expect.poll(told).toEqual([cy.id])
  expect(await cy.messages({ view: 'received' })).toEqual(['For the right one'])
})

test.each([
  [{}, 'Only its sender or an admin can delete a kudo.'],
  [{ isPrivate: 'on' }, 'Only its sender can delete a private kudo.'],
])('a recipient who would delete a kudo is told who can: %o', async (fields, words) => {
  const { status, text } = await bo.get(`/kudos/${await ada.thank(bo, words, fields)}/delete`)
  expect([status, textOf(text)]).toEqual([403, expect.stringContaining(words)])
})

test.each([
  ['its sender', (id) => ada.post(`/kudos/${id}/delete`)],
  ['the plain driver', (id) => app.db.collection('kudos').deleteOne(byId(id))],
])(
  'a kudo that %s deletes takes its comments, reactions and notifications with it',
  async (_, remove) => {
    const id = await ada.thank(bo, 'Doomed')
    await cy.post(`/kudos/${id}/comments`, { message: 'Oh' })
    await cy.post(`/kudos/${id}/reactions`, { emoji: 'STAR', on: 'true' })
    const left = () =>
      Promise.all(['comments', 'reactions', 'notifications'].map((name) => about(name, id)))
    await expect.poll(left).toEqual([1, 1, 3])
    await remove(id)
    await expect.poll(left).toEqual([0, 0, 0])
  },
)

test('each cause makes one notification, with two instances and a stream that is read twice @slow', async () => {
  const streams = app.db.collection('events.streams')
  const { position } = await streams.findOne({ _id: 'kudos:notify' })
  const dee = await app.member('Dee')
  const send = (count) =>
    app.db
      .collection('kudos')
      .insertMany(Array.from({ length: count }, () => kudoDocument(ada, dee, 'Counted')))
  const told = (query) =>
    app.db.collection('notifications').countDocuments({ userId: new ObjectId(dee.id), ...query })
  {
    await using other = await HostedApp.start({ DATABASE_URL: app.env.DATABASE_URL })
    await send(20)
    await app.stop()
    await send(20)
    await expect.poll(told).toBe(40)
    await dee.at(other.url).post('/notifications')
  }
  // As after a crash that came before any acknowledgement.
  await streams.updateOne({ _id: 'kudos:notify' }, { $set: { position } })
  await send(1)
  await app.start()
  await expect.poll(told).toBe(41)
  expect(await told({ readAt: null })).toBe(1)
})

test('a card’s one form for reactions adds and removes them without JavaScript', async () => {
  const id = await ada.thank(bo, 'Reacted to')
  const react = (person, fields) => person.post(`/kudos/${id}/reactions`, fields)
  const buttons = async () => {
    const { text } = await cy.get(`/kudos/${id}`)
    const [form] = /<form[^>]*\/reactions".*?<\/form>/s.exec(text)
    return [...form.matchAll(/name="(\w+)" value="(\w+)"/g)].map((match) => match.slice(1))
  }
  await react(bo, { emoji: 'HEART', on: 'true' })
  await react(cy, { add: 'STAR' })
  expect(await buttons()).toEqual([
    ['add', 'HEART'],
    ['remove', 'STAR'],
  ])
  await react(cy, { remove: 'STAR' })
  expect(await buttons()).toEqual([['add', 'HEART']])
  const { status, text } = await react(cy, { add: 'FROWN' })
  expect([status, errorsIn(text)]).toEqual([400, expect.stringContaining('Emoji must be one of')])
})
