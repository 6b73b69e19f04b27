import { readFileSync } from 'node:fs'
import sharp from 'sharp'
import { expect, test } from 'vitest'
import { linkIn } from '#test/support/admin.ts'
import { until } from '#test/support/basics.ts'
import { startBoard } from '#test/support/boards.ts'
import { errorsIn, STYLE, textOf } from '#test/support/client.ts'
import { byId } from '#test/support/fixtures.ts'
import { animation, photo } from '#test/support/pictures.ts'
import { sharedApp } from '#test/support/shared-app.ts'

const app = await sharedApp()
const [admin, ada, bo] = [await app.member('Al'), await app.member('Ada'), await app.member('Bo')]
const [jpeg, gif] = [new Blob([await photo()]), new Blob([await animation()])]

const pictureOf = async (id) => (await app.db.collection('kudos').findOne(byId(id))).picture
const storedFor = (id) => app.db.collection('pictures').countDocuments({ kudoId: byId(id)._id })
const statusOf = async (client, { id }) => (await client.get(`/pictures/${id}`)).status
async function download(path) {
  const response = await fetch(app.url + path, { headers: { Cookie: bo.cookie } })
  return Buffer.from(await response.arrayBuffer())
}

test('a photo is stored upright and without metadata, and its page knows its size', async () => {
  const id = await ada.thank(bo, 'A photo', { picture: jpeg, pictureAlt: 'The whole team' })
  const picture = await pictureOf(id)
  const served = await download(`/pictures/${picture.id}`)
  const { format, width, height, exif, xmp, icc } = await sharp(served).metadata()
  expect({ format, width, height }).toEqual({ format: 'webp', width: 1200, height: 1600 })
  expect([exif, xmp, icc, served.includes('A secret')].filter(Boolean)).toEqual([])
  expect((await bo.get('/home')).text).toContain(
    `<img src="/pictures/${picture.id}" alt="The whole team" width="1200" height="1600"`,
  )
})

test('an animation keeps its frames and their pace, and has a still', async () => {
  const { id } = await pictureOf(await ada.thank(bo, 'It moves', { picture: gif }))
  const moving = await sharp(await download(`/pictures/${id}`)).metadata()
  expect([moving.pages, moving.delay]).toEqual([3, [120, 120, 120]])
  expect((await sharp(await download(`/pictures/${id}?still`)).metadata()).pages).toBeUndefined()
})

const fixture = (name) => readFileSync(`test/fixtures/${name}`)
const toastOf = async (path, fields) => {
  const answer = await ada.post(path, { ...STYLE, message: 'It moved', ...fields })
  expect(errorsIn(answer.text)).toBe('')
  return textOf(/<p class="toast">.*?<\/p>/s.exec((await ada.get('/home')).text)[0]).trim()
}

test('a long screenshot keeps a width at which it can be read', async () => {
  const picture = new Blob([fixture('picture-tall.png')])
  const stored = await pictureOf(await ada.thank(bo, 'Long', { picture }))
  expect(stored).toMatchObject({ width: 1001, height: 5991 })
})

test('white on clear gets a dark ground, and dark on clear stays clear', async () => {
  const dark = fixture('picture-dark-on-clear.png')
  const white = await sharp(dark).negate({ alpha: false }).toBuffer()
  const statsOf = async (message, bytes) => {
    const { id } = await pictureOf(await ada.thank(bo, message, { picture: new Blob([bytes]) }))
    return sharp(await download(`/pictures/${id}`)).stats()
  }
  expect(await statsOf('Dark', dark)).toMatchObject({ isOpaque: false })
  expect(await statsOf('White', white)).toMatchObject({ isOpaque: true, dominant: { r: 40 } })
})

test.each(['png', 'avif'])(
  'an animated %s becomes a still, and its sender is told',
  async (kind) => {
    const picture = new Blob([fixture(`picture-animated.${kind}`)])
    const still = '. Your animation became a still picture: only GIF and WebP can play.'
    expect(await toastOf(`/home/kudo/${bo.id}`, { picture })).toBe(`Kudos sent${still}`)
    const [{ id, ...card }] = await bo.feed()
    expect(card.picture).toMatchObject({ width: 200, height: 90, isAnimated: false })
    expect(await toastOf(`/kudos/${id}/edit`, { picture })).toBe(`Changes saved${still}`)
    const plain = await sharp(await download(`/pictures/${(await pictureOf(id)).id}`))
      .resize(16)
      .toFormat(kind)
      .toBuffer()
    expect(await toastOf(`/kudos/${id}/edit`, { picture: new Blob([plain]) })).toBe('Changes saved')

    const { id: board } = await startBoard(ada, bo)
    expect(await toastOf(`/boards/${board}/notes`, { picture })).toContain(still)
    const note = await app.db.collection('notes').findOne({ boardId: byId(board)._id })
    expect(await toastOf(`/boards/${board}/notes/${note._id}/edit`, { picture })).toContain(still)
  },
)

test('an animated AVIF that carries no still is refused, with what to do', async () => {
  const bytes = fixture('picture-animated.avif')
  bytes.write('free', bytes.indexOf('meta'))
  const answer = await ada.post(`/home/kudo/${bo.id}`, {
    ...STYLE,
    message: 'Hi',
    picture: new Blob([bytes]),
  })
  expect(textOf(answer.text)).toContain('That animation cannot be used. Save it as GIF or WebP.')
})

test('only those who may see the kudo get its picture', async () => {
  const wall = app.guest()
  await wall.get(linkIn(textOf((await admin.post('/admin/walls', { name: 'Lobby' })).text)))
  const id = await ada.thank(bo, 'For all, at first', { picture: gif })
  const picture = await pictureOf(id)
  const statuses = () =>
    Promise.all([ada, bo, admin, wall, app.guest()].map((client) => statusOf(client, picture)))
  expect(await statuses()).toEqual([200, 200, 200, 200, 401])

  await ada.post(`/kudos/${id}/edit`, { ...STYLE, message: 'For you', isPrivate: 'on' })
  expect(await statuses()).toEqual([200, 200, 404, 404, 401])
  const asCached = { headers: { 'If-None-Match': `"${picture.id}"` } }
  expect((await admin.get(`/pictures/${picture.id}`, asCached)).status).toBe(404)
})

test('an edit keeps, replaces or removes it, and it goes with its kudo', async () => {
  const id = await ada.thank(bo, 'Edited', { picture: gif, pictureAlt: 'First' })
  const edit = (fields) => ada.post(`/kudos/${id}/edit`, { ...STYLE, message: 'Edited', ...fields })
  const first = await pictureOf(id)
  await edit({})
  expect(await pictureOf(id)).toEqual(first)
  await edit({ pictureAlt: 'Better' })
  expect(await pictureOf(id)).toEqual({ ...first, alt: 'Better' })
  await edit({ picture: jpeg })
  expect([await statusOf(bo, first), await storedFor(id)]).toEqual([404, 1])
  await edit({ removePicture: 'on' })
  expect([await pictureOf(id), await storedFor(id)]).toEqual([null, 0])

  await edit({ picture: gif })
  await ada.post(`/kudos/${id}/delete`)
  await until(async () => (await storedFor(id)) === 0)
})

test('a send that is repeated, also at the same moment, stores one picture', async () => {
  const before = await app.db.collection('pictures').countDocuments()
  const fields = { picture: gif, requestId: 'the-same-request' }
  const [id] = await Promise.all([1, 2, 3].map(() => ada.thank(bo, 'Once', fields)))
  expect(await app.db.collection('pictures').countDocuments()).toBe(before + 1)
  expect(await statusOf(bo, await pictureOf(id))).toBe(200)
})

test('a flood of one person’s pictures is refused with its text kept, and a colleague’s is taken', async () => {
  const send = (from, to, message) =>
    from.post(`/home/kudo/${to.id}`, { ...STYLE, message, picture: jpeg })
  const flood = Array.from({ length: 8 }, () => send(ada, bo, 'Flood'))
  expect((await send(bo, ada, 'Between')).status).toBe(302)
  const answers = Map.groupBy(await Promise.all(flood), ({ status }) => status)
  expect([...answers.keys()].sort()).toEqual([302, 429])
  const [refused] = answers.get(429)
  expect(errorsIn(refused.text)).toContain('Your other files are still being read.')
  expect(refused.text).toContain('Flood</textarea>')
  const taken = answers.get(302)
  expect(await app.db.collection('kudos').countDocuments({ message: 'Flood' })).toBe(taken.length)
})

test.each([
  ['a drawing', () => '<svg xmlns="http://www.w3.org/2000/svg"/>', 400, 'SVG files cannot be used'],
  ['half a photo', async () => (await photo()).subarray(0, 9000), 400, 'damaged or cut short'],
  ['a film', () => animation(301), 400, 'It can have 300 frames'],
  ['11 MB', () => Buffer.alloc(11 * 2 ** 20), 413, '10 MB'],
])('%s is refused, and the message is kept', async (_name, make, status, error) => {
  const fields = { message: 'Words to keep', ...STYLE, picture: new Blob([await make()]) }
  const answer = await ada.post(`/home/kudo/${bo.id}`, fields)
  expect(answer.status).toBe(status)
  expect(errorsIn(answer.text)).toContain(error)
  expect(answer.text).toContain('Words to keep</textarea>')
  expect(await ada.messages()).not.toContain('Words to keep')
})

test('it is in the exports of its sender and its recipient, and in nobody else’s', async () => {
  const kudoId = await ada.thank(bo, 'Exported', { picture: gif })
  const { id } = await pictureOf(kudoId)
  const data = `data:image/webp;base64,${(await download(`/pictures/${id}`)).toString('base64')}`
  const exported = async (client) =>
    JSON.parse((await client.get('/home/profile/export')).text).pictures
  for (const client of [ada, bo])
    expect(await exported(client)).toContainEqual({ id, kudoId, data })
  expect(await exported(admin)).toEqual([])
})
