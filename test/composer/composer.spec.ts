import { button, cards, expect, fill, link, test } from '#test/support/browser.ts'
import { userDocument } from '#test/support/fixtures.ts'

test('several recipients, picked by keyboard, and values arrive live', async ({ app, open }) => {
  const [ada, bo] = [await app.member('Ada Lane'), await app.member('Bo Berg')]
  await app.db
    .collection('users')
    .insertMany([
      userDocument('Cy'),
      ...['Di', 'Ed'].map((name) => userDocument(name, 'X', { department: 'Design' })),
    ])
  const watcher = await open(bo)
  await watcher.getByLabel('Value', { exact: true }).selectOption('Craft')
  await expect(watcher).toHaveURL(/value=/)
  await ada.thank(bo, 'With no value')

  const page = await open(ada, `/home/kudo/${bo.id}`)
  for (const [typed, option] of [
    ['cy', 'Cy Tester'],
    ['desi', 'Everyone in Design'],
  ]) {
    await page.getByRole('combobox', { name: 'Add people' }).fill(typed)
    await expect(page.getByRole('option', { name: option })).toBeVisible()
    await page.keyboard.press('Enter')
  }
  await button(page, 'Remove Di X').click()
  await fill(page, { Message: 'A team effort' })
  await page.getByRole('checkbox', { name: 'Craft' }).check()
  await button(page, 'Send kudos').click()
  await expect(cards(watcher)).toHaveText([/For you, Cy Tester and Ed X.*A team effort.*Craft/])
})

test('Enter picks from the list of what was typed, and an input method’s Enter picks nobody', async ({
  app,
  open,
}) => {
  const [ada, bo] = [await app.member('Ada'), await app.member('Bo')]
  for (const name of ['Marco Belli', 'Marta Quist']) await app.member(name)
  const page = await open(ada, `/home/kudo/${bo.id}`)
  const box = page.getByRole('combobox', { name: 'Add people' })
  await box.fill('Mar')
  await expect(page.getByRole('dialog').getByRole('option', { selected: true })).toContainText(
    'Marco',
  )
  await box.dispatchEvent('keydown', { key: 'Enter', keyCode: 229 })
  await page.keyboard.type('ta')
  await page.keyboard.press('Enter')
  await expect(page.getByRole('group', { name: 'To' }).getByRole('listitem')).toHaveText([
    /Bo/,
    /Marta Quist/,
  ])
})

test('values come before Send, Cancel is beside it, and the text colour unfolds @slow', async ({
  app,
  open,
}) => {
  const [ada, bo] = [await app.member('Ada'), await app.member('Bo')]
  const page = await open(ada, `/home/kudo/${bo.id}`, { javaScriptEnabled: false })
  for (const [width, height] of [
    [1440, 900],
    [375, 667],
    [320, 568],
  ]) {
    await page.setViewportSize({ width, height })
    const values = await page.getByRole('group', { name: 'Values' }).boundingBox()
    const send = await button(page, 'Send kudos').boundingBox()
    const cancel = await link(page, 'Cancel').boundingBox()
    expect(values.y + values.height).toBeLessThanOrEqual(send.y)
    expect([cancel.y, Math.round(send.x - cancel.x - cancel.width)]).toEqual([send.y, 8])
  }

  const white = page.getByRole('group', { name: 'Text colour' }).getByLabel('White')
  await expect(white).toBeHidden()
  await page.locator('dialog summary').click()
  await white.check()
  await page.locator('dialog summary').click()
  await fill(page, { Message: 'In white' })
  await button(page, 'Send kudos').click()
  await expect(cards(page).locator('[data-text=WHITE]')).toContainText('In white')

  const refused = await ada.post(`/home/kudo/${bo.id}`, { message: 'Hi', textColor: 'PINK' })
  expect(refused.text).toMatch(/<details open=""[^>]*><summary[^>]*>Text colour/)
})

test('the feed fetches the composer’s scripts while idle, and none of its data @slow', async ({
  app,
  open,
}) => {
  const page = await open(await app.member('Ada'))
  const fetched = () =>
    page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name))
  const preloads = link(page, 'Give kudos').locator('link')
  await expect(preloads.first()).toBeAttached()
  const scripts = await preloads.evaluateAll((links) => links.map(({ href }) => href))
  await expect.poll(fetched).toEqual(expect.arrayContaining(scripts))
  expect((await fetched()).filter((url) => url.includes('.data'))).toEqual([])

  await page.route('**/assets/*.js', (route) => route.abort())
  await link(page, 'Give kudos').click()
  await expect(page.getByRole('dialog').getByLabel('Message')).toBeVisible()
})
