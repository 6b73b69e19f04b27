import { decodeTime, isValid } from 'ulid'
import { describe, expect, test } from 'vitest'
import { instanceOn, messagesOf, newDatabase, take } from '#test/support/database/pulse.ts'
import { byId, kudoDocument, someone, userDocument } from '#test/support/fixtures.ts'

const db = await newDatabase()
const kudos = db.plain('kudos')
const [ada, bo] = [someone(), someone()]
const kudo = (message, fields) => kudoDocument(ada, bo, message, fields)

test('a create, an update, a replace and a delete each carry whole records', async () => {
  const stream = await (await instanceOn(db)).kudo.stream()
  const document = kudo('One', { keys: ['internal'], requestId: 'internal' })
  await kudos.insertOne(document)
  await kudos.updateOne(byId(document._id), { $set: { 'style.emoji': 'STAR' } })
  await kudos.replaceOne(byId(document._id), { ...document, message: 'Two' })
  await kudos.deleteOne(byId(document._id))

  const { style, createdAt } = document
  const first = {
    id: String(document._id),
    senderId: ada.id,
    recipientIds: [bo.id],
    message: 'One',
    style,
    isPrivate: false,
    valueIds: null,
    mentions: null,
    picture: null,
    via: null,
    editedAt: null,
    createdAt,
  }
  const second = { ...first, style: { ...style, emoji: 'STAR' } }
  const third = { ...first, message: 'Two' }
  const head = { id: expect.toSatisfy(isValid), modelName: 'Kudo' }
  const events = await take(stream, 4)
  expect(events).toStrictEqual([
    { ...head, action: 'create', created: first },
    { ...head, action: 'update', before: first, after: second },
    { ...head, action: 'update', before: second, after: third },
    { ...head, action: 'delete', deleted: third },
  ])
  expect(Math.abs(decodeTime(events[0].id) - createdAt)).toBeLessThan(60_000)
})

test('rapid updates to one record each carry their own before and after', async () => {
  const { insertedId: _id } = await kudos.insertOne(kudo('0'))
  const stream = await (await instanceOn(db)).kudo.stream({ update: {} })
  const steps = Array.from({ length: 100 }, (_, n) => [String(n), String(n + 1)])
  await kudos.bulkWrite(
    steps.map(([, message]) => ({ updateOne: { filter: { _id }, update: { $set: { message } } } })),
  )
  expect(
    (await take(stream, 100)).map(({ before, after }) => [before.message, after.message]),
  ).toEqual(steps)
})

test('a change to internal fields alone makes no event, and secrets make none at all', async () => {
  const pulse = await instanceOn(db)
  const { insertedId: _id } = await db.plain('users').insertOne(userDocument('Ada'))
  const stream = await pulse.user.stream()
  await db.plain('users').updateOne({ _id }, { $set: { nameKey: 'hidden' } })
  await db.plain('passwords').insertOne({ userId: _id, hash: 'hidden' })
  await db.plain('users').updateOne({ _id }, { $set: { firstName: 'Adele' } })
  expect(await take(stream, 1)).toMatchObject([
    { before: { firstName: 'Ada' }, after: { firstName: 'Adele' } },
  ])
  expect(JSON.stringify(await db.plain('events.log').find().toArray())).not.toMatch(
    /hidden|internal|nameKey/,
  )
})

test('with no pre-image, before is null, a deletion has only the ID, and after is still exact', async () => {
  const bare = await newDatabase()
  await bare.$mongo.command({ collMod: 'kudos', changeStreamPreAndPostImages: { enabled: false } })
  const stream = await (await instanceOn(bare)).kudo.stream()
  const { insertedId: _id } = await bare.plain('kudos').insertOne(kudo('One'))
  for (const $set of [{ message: 'Two' }, { keys: [] }, { message: 'Three' }])
    await bare.plain('kudos').updateOne({ _id }, { $set })
  await bare.plain('kudos').deleteOne({ _id })
  const [, two, three, deletion] = await take(stream, 4)
  expect([two, three]).toMatchObject([
    { before: null, after: { message: 'Two' } },
    { before: null, after: { message: 'Three' } },
  ])
  expect(deletion.deleted).toStrictEqual({ id: String(_id) })
})

describe.each(['stream', 'subscribe'])('%s()', (method) => {
  test('delivers only the actions that are named, filtered, from now on', async () => {
    const pulse = await instanceOn(db)
    await kudos.insertOne(kudo('Earlier'))
    const stream = await pulse.kudo[method]({ create: { isPrivate: false }, delete: {} })
    const [hidden, shown] = [kudo('Hidden', { isPrivate: true }), kudo('Shown')]
    await kudos.insertMany([hidden, shown])
    await kudos.updateOne(byId(shown._id), { $set: { message: 'Edited' } })
    await kudos.deleteOne(byId(hidden._id))
    expect(await take(stream, 2)).toMatchObject([
      { created: { message: 'Shown' } },
      { deleted: { message: 'Hidden' } },
    ])
  })

  test('ends its loop normally on stop(), which may be called twice', async () => {
    const stream = await (await instanceOn(db)).kudo[method]()
    const loop = take(stream, Infinity)
    expect([stream.stop(), stream.stop()]).toEqual([undefined, undefined])
    expect(await loop).toEqual([])
  })

  test.each([
    [{ create: { mesage: 'x' } }, 'create.mesage is not a field of Kudo'],
    [{ create: { keys: { has: 'x' } } }, 'create.keys is not a field of Kudo'],
    [{ create: { message: { like: 'x' } } }, 'create.message.like is not an operator'],
    [{ create: { isPrivate: 'no' } }, 'create.isPrivate must be a boolean'],
    [{ update: { message: 'x' } }, 'Put conditions in update.after'],
    [{ insert: {} }, 'insert is no action'],
  ])('refuses %j', async (filter, message) => {
    await expect((await instanceOn(db)).kudo[method](filter)).rejects.toThrow(message)
  })
})

test('a consumer that does not read delays nobody, and later gets everything from the log', async () => {
  const pulse = await instanceOn(db)
  const [idle, busy] = [await pulse.kudo.stream(), await pulse.kudo.stream()]
  const messages = Array.from({ length: 5000 }, (_, n) => String(n))
  await kudos.insertMany(messages.map((message) => kudo(message)))
  expect(messagesOf(await take(busy, 5000))).toEqual(messages)
  expect(messagesOf(await take(idle, 5000))).toEqual(messages)
})

test('$feed is another name for $timeline', async () => {
  const pulse = await instanceOn(db)
  expect(pulse.$feed.position).toSatisfy(isValid)
  expect(pulse.$feed).toBe(pulse.$timeline)
})

test('a model’s version grows with each change, also one that makes no event', async () => {
  const pulse = await instanceOn(db)
  const stream = await pulse.kudo.stream()
  const document = kudo('Counted')
  await kudos.insertOne(document)
  await take(stream, 1)
  const [kudosBefore, usersBefore] = [pulse.$version(['Kudo']), pulse.$version(['User'])]

  await kudos.updateOne(byId(document._id), { $set: { senderKey: 'internal' } })
  await expect.poll(() => pulse.$version(['Kudo'])).toBe(kudosBefore + 1)
  expect(pulse.$version(['User'])).toBe(usersBefore)
  expect(() => pulse.$version(['Session'])).toThrow('Session is not watched')
})
