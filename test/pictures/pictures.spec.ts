import { readFileSync } from 'node:fs'
import sharp from 'sharp'
import { sign, startBoard } from '#test/support/boards.ts'
import { cards, expect, expectAccessible, link, test } from '#test/support/browser.ts'
import { kudoDocument } from '#test/support/fixtures.ts'
import { photo } from '#test/support/pictures.ts'

const fixture = (name) => new Blob([readFileSync(`test/fixtures/picture-${name}.png`)])
const pair = async (app) => [await app.member('Ada'), await app.member('Bo')]

test('a picture opens large over the feed, which keeps its place and its focus', async ({
  app,
  open,
}) => {
  const [ada, bo] = await pair(app)
  await ada.thank(bo, 'Look', { picture: new Blob([await photo(600, 900)]), pictureAlt: 'A cake' })
  await app.db.collection('kudos').insertMany([1, 2, 3].map(() => kudoDocument(ada, bo, 'Later')))
  const page = await open(bo)
  const small = link(cards(page), 'A cake')
  await small.focus()
  const place = await small.boundingBox()
  const loads = []
  page.on('request', (request) => request.url().includes('.data') && loads.push(request.url()))

  for (const close of [
    () => page.keyboard.press('Escape'),
    () => page.goBack(),
    () => page.mouse.click(2, 300),
  ]) {
    await page.keyboard.press('Enter')
    const large = page.locator('dialog:modal').getByRole('img', { name: 'A cake' })
    await expect(large).toHaveJSProperty('naturalWidth', 900)
    expect((await large.boundingBox()).height).toBeGreaterThan(1.5 * place.height)
    await close()
    await expect(page.locator('dialog')).toHaveCount(0)
    await expect(small).toBeFocused()
    expect(await small.boundingBox()).toEqual(place)
  }
  await expect(page).toHaveURL('/home')
  expect(loads).toEqual([])
})

test('a long screenshot scrolls at a size that can be read, from a kudo or a note @slow', async ({
  app,
  open,
}) => {
  const [ada, bo] = await pair(app)
  const fields = { picture: fixture('tall'), pictureAlt: 'Praise' }
  const kudo = `/kudos/${await ada.thank(bo, 'Long', fields)}`
  const board = await startBoard(ada, bo)
  await sign(ada, board, 'Long', fields)
  for (const path of [kudo, board.path]) {
    const page = await open(ada, path)
    await link(page, 'Praise').click()
    await page.reload()
    const large = page.locator('dialog:modal').getByRole('img', { name: 'Praise' })
    await expect(large).toHaveJSProperty('clientWidth', 1001)
    await page.keyboard.press('End')
    await expect.poll(async () => (await large.boundingBox()).y).toBeLessThan(-5000)
    await expectAccessible(page)
    await link(page, 'Close').click()
    await expect(page).toHaveURL(path)
  }

  const plain = await open(ada, kudo, { javaScriptEnabled: false })
  await link(plain, 'Praise').click()
  await expect(plain).toHaveURL(/\/pictures\/\w+$/)
})

test('a transparent picture lies on a pale ground in the dark theme @slow', async ({
  app,
  open,
}) => {
  const [ada, bo] = await pair(app)
  const fields = { picture: fixture('dark-on-clear'), pictureAlt: 'A logo' }
  const id = await ada.thank(bo, 'Clear', { ...fields, textColor: 'WHITE' })
  const board = await startBoard(ada, bo)
  await sign(ada, board, 'Clear', fields)
  for (const path of ['/home', `/kudos/${id}`, `/kudos/${id}/edit`, board.path, '/wall']) {
    const page = await open(ada, path, { colorScheme: 'dark', reducedMotion: 'reduce' })
    const shot = await page.getByRole('img', { name: 'A logo' }).last().screenshot()
    const { r, g, b } = (await sharp(shot).stats()).dominant
    expect(Math.min(r, g, b), path).toBeGreaterThan(160)
  }

  const plain = await open(ada, '/home', { colorScheme: 'dark', javaScriptEnabled: false })
  await link(plain, 'A logo').click()
  await expect(plain).toHaveURL(/pictures/)
  await expect(plain.locator('img')).toHaveCSS('background-color', 'rgb(230, 230, 230)')
})
