import { button, cards, expect, fill, link, team, test } from '#test/support/browser.ts'
import { byId, kudoDocument, userDocument } from '#test/support/fixtures.ts'
import { animation, photo } from '#test/support/pictures.ts'

const PHONE = { viewport: { width: 375, height: 667 }, isMobile: true, hasTouch: true }

test('a kudo is given from a cold /home with the keyboard alone', async ({ app, open }) => {
  const [ada, bo] = [await app.member('Ada'), await app.member('Greg Berg')]
  const page = await open(ada)
  await expect(link(page, 'Give kudos')).toHaveAttribute('aria-keyshortcuts', 'g')
  await page.keyboard.press('g')
  await expect(page.getByRole('combobox', { name: 'Add people' })).toBeFocused()
  await page.keyboard.type('greg')
  await page.keyboard.press('Enter')
  await expect(button(page, 'Remove Greg Berg')).toBeVisible()
  await page.keyboard.press('Tab')
  await page.keyboard.type('Great going')
  await page.keyboard.press('Control+Enter')
  await expect(cards(page)).toHaveText([/Greg Berg.*Great going/])
  expect(await bo.messages({ view: 'received' })).toEqual(['Great going'])

  // The card can arrive before the composer has closed, and until then the feed takes no focus.
  await expect(page.getByRole('dialog')).toBeHidden()
  await page.getByLabel('Search kudos').pressSequentially('going')
  await expect(page).toHaveURL('/home?filter=going')
})

test('on a phone, a kudo with a picture is given and read without scrolling', async ({
  app,
  open,
}) => {
  const [admin, ada] = [await app.member('Bo Berg'), await app.member('Ada')]
  const page = await open(ada, '/insights', PHONE)
  const give = link(page, 'Give kudos')
  expect((await give.boundingBox()).y).toBeGreaterThan(600)
  await give.tap()
  await page.getByRole('group', { name: 'Suggested' }).getByRole('button', { name: 'Bo' }).tap()
  await fill(page, { Message: 'Thanks for the cake, and for the song' })
  const file = { name: 'cake.jpg', mimeType: 'image/jpeg', buffer: await photo() }
  await page.getByLabel('Picture', { exact: true }).setInputFiles(file)
  await fill(page, { 'Describe the picture': 'A cake' })
  for (const control of [page.getByLabel('Message'), button(page, 'Send kudos')])
    await expect(control).toBeInViewport({ ratio: 1 })
  await button(page, 'Send kudos').tap()

  await expect(cards(page).getByRole('img', { name: 'A cake' })).toHaveJSProperty(
    'naturalWidth',
    1200,
  )
  const bottomOf = async (it) => (({ y, height }) => y + height)(await it.boundingBox())
  const bar = await page.getByRole('navigation', { name: 'Main' }).boundingBox()
  const adminPage = await open(admin, '/home', PHONE)
  for (const each of [page, adminPage]) expect(await bottomOf(cards(each))).toBeLessThan(bar.y)

  await adminPage.setViewportSize({ width: 320, height: 568 })
  await expect(link(adminPage, 'Give kudos')).toBeInViewport({ ratio: 1 })
})

test('a picture can be pasted or dropped, and is still under reduced motion @slow', async ({
  app,
  open,
}) => {
  const [ada, bo] = [await app.member('Ada'), await app.member('Bo')]
  const page = await open(ada, `/home/kudo?to=${bo.email}&message=It+moves`)
  const give = (type, bytes) =>
    page.getByLabel('Message').evaluate(
      (field, [type, bytes]) => {
        const data = new globalThis.DataTransfer()
        data.items.add(new File([new Uint8Array(bytes)], 'image.gif', { type: 'image/gif' }))
        const Kind = type === 'paste' ? globalThis.ClipboardEvent : globalThis.DragEvent
        field.dispatchEvent(
          new Kind(type, { bubbles: true, clipboardData: data, dataTransfer: data }),
        )
      },
      [type, [...bytes]],
    )
  await give('drop', await photo(30, 40))
  await button(page, 'Remove the picture').click()
  await give('paste', await animation())
  await button(page, 'Send kudos').click()

  const source = () =>
    cards(page)
      .locator('picture img')
      .evaluate((it) => it.currentSrc)
  await expect(page).toHaveURL('/home')
  await expect.poll(source).toMatch(/\/pictures\/\w+$/)
  await page.emulateMedia({ reducedMotion: 'reduce' })
  await expect.poll(source).toMatch(/\?still$/)
})

test('the team panel suggests one’s department and newcomers, and the composer recent thanks too', async ({
  app,
  open,
}) => {
  const ada = await app.member('Ada')
  const users = app.db.collection('users')
  const old = (name, fields) => userDocument(name, 'X', { createdAt: new Date(0), ...fields })
  const [thanked, thanker] = [old('Zed'), old('Yan')]
  const others = [old('Abe'), old('Wim', { department: 'Design' }), userDocument('Val', 'X')]
  await users.updateOne(byId(ada.id), { $set: { department: 'Design' } })
  await users.insertMany([thanked, thanker, ...others])
  await app.db.collection('kudos').insertOne(kudoDocument({ id: String(thanker._id) }, ada, 'Hi'))
  await ada.thank({ id: String(thanked._id) }, 'Hello')
  await expect.poll(() => app.db.collection('kudos').countDocuments({ keys: null })).toBe(0)

  const page = await open(ada)
  const listed = team(page).getByRole('link')
  await expect(listed).toHaveText([/Wim/, /Val/, /Abe/, /Yan/, /Zed/])
  await users.updateOne({ firstName: 'Val' }, { $set: { deactivatedAt: new Date() } })
  await expect(listed).toHaveText([/Wim/, /Abe/, /Yan/, /Zed/])
  await page.getByLabel('Find a colleague').fill('abe')
  await expect(listed).toHaveText([/Abe/])

  await page.getByRole('link', { name: 'Give kudos' }).click()
  const suggested = page.getByRole('group', { name: 'Suggested' }).getByRole('button')
  await expect(suggested).toHaveText([/Zed/, /Yan/, /Wim/])
})

test('Chromium takes the app for one that can be installed @slow', async ({ app, open }) => {
  const page = await open(await app.member('Ada'))
  const devtools = await page.context().newCDPSession(page)
  const { errors, manifest } = await devtools.send('Page.getAppManifest')
  expect([errors, manifest.display]).toEqual([[], 'kStandalone'])
  const { installabilityErrors } = await devtools.send('Page.getInstallabilityErrors')
  expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([])
})
