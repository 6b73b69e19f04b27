// A stream that starts in the past shows no more than a reload would.
import { describe, expect, test } from 'vitest'
import { linkIn } from '#test/support/admin.ts'
import { STYLE } from '#test/support/client.ts'
import { byId, kudoDocument, someone } from '#test/support/fixtures.ts'
import { sharedApp } from '#test/support/shared-app.ts'

const app = await sharedApp()
const [ada, bo] = [await app.member('Ada'), await app.member('Bo Deadname')]
const { eventCursor: start } = JSON.parse((await ada.get('/home/feed')).text)
const edit = (id, message, fields) =>
  ada.post(`/kudos/${id}/edit`, { message, ...STYLE, ...fields })

async function newWall() {
  const screen = app.guest()
  await screen.get(linkIn((await ada.post('/admin/walls', { name: 'TV' })).text))
  return screen
}

/** What the stream has sent, up to a kudo that is sent now. */
async function upToNow(opening) {
  using stream = await opening
  const marker = `Marker ${someone().id}`
  await ada.thank(bo, marker)
  await stream.sees(marker)
  return stream
}

describe('what was changed or taken back', async () => {
  const id = await ada.thank(bo, 'Regretted words')
  await edit(id, 'Regretted again')
  await edit(id, 'Better words')
  const hushed = await ada.thank(bo, 'Regretted aloud')
  await edit(hushed, 'Regretted in private', { isPrivate: 'on' })
  await ada.post(`/kudos/${hushed}/delete`)
  for (const message of ['Regretted reply', 'Better reply'])
    await bo.post(`/kudos/${id}/comments`, { message, requestId: 'one' })
  for (const on of ['true', 'false'])
    await bo.post(`/kudos/${id}/reactions`, { emoji: 'HEART', on })
  for (const firstName of ['Regretted', 'Bo'])
    await bo.post('/home/profile', { firstName, lastName: 'Berg' })
  await ada.post('/admin/values', { name: 'Regretted value' })
  const value = await app.db.collection('values').findOne({ name: 'Regretted value' })
  await ada.post('/admin/values', { of: String(value._id), name: 'Better value' })
  const [late, wall] = [await app.member('Late'), await newWall()]

  test.each(['memory', 'the log'])(
    'is not replayed from %s to a later account or wall',
    async (source) => {
      if (source === 'the log') await app.stop().then(() => app.start())
      const page = await upToNow(late.listen(`/home/events?after=${start}`))
      const screen = await upToNow(wall.listen(`/wall/events?after=${start}`))
      expect(page.text + screen.text).not.toMatch(/Regretted|Deadname|HEART/)
      expect(page.text).toMatch(/Better words.*Better reply.*Better value/s)
      expect(screen.kudos).toContain('Better words')
      expect(page.events.map(({ deleted }) => deleted)).toContainEqual({ id: hushed })
    },
  )

  test('still takes one’s own reaction off one’s page', async () => {
    const { events } = await upToNow(bo.listen(`/home/events?after=${start}`))
    expect(events.find(({ modelName }) => modelName === 'Reaction').deleted).toMatchObject({
      userId: bo.id,
      emoji: 'HEART',
    })
  })

  test('does not ride along with the live edit or deletion', async () => {
    const id = await ada.thank(bo, 'Regretted of late')
    using earlier = await upToNow(late.listen())
    const live = await late.listen(`/home/events?after=${earlier.events.at(-1).id}`)
    await edit(id, 'Short-lived')
    await live.sees('Short-lived')
    await ada.post(`/kudos/${id}/delete`)
    expect((await upToNow(live)).text.match(/Regretted|Short-lived/g)).toEqual(['Short-lived'])
  })
})

test('a wall gets its twelve and no others, live or replayed, and none of their reactions', async () => {
  const kudos = Array.from({ length: 30 }, (_, n) => kudoDocument(ada, bo, `Number ${n}`))
  await app.db.collection('kudos').insertMany(kudos)
  await bo.post(`/kudos/${kudos[29]._id}/reactions`, { emoji: 'BULB', on: 'true' })
  const wall = await newWall()
  const replay = await upToNow(wall.listen(`/wall/events?after=${start}`))
  expect(replay.kudos.length).toBeLessThanOrEqual(13)
  expect(replay.text).not.toMatch(/Number 17|BULB/)
  expect(replay.kudos).toContain('Number 19')

  const live = await wall.listen(`/wall/events?after=${replay.events.at(-1).id}`)
  await app.db
    .collection('kudos')
    .updateOne(byId(kudos[0]._id), { $set: { message: 'Number zero' } })
  await app.db.collection('kudos').deleteOne(byId(kudos[1]._id))
  expect((await upToNow(live)).text).not.toContain('Number')
})
