import sharp from 'sharp'
import { button, cards, expect, fill, link, team, test } from '#test/support/browser.ts'
import { PASSWORD } from '#test/support/client.ts'
import { userDocument } from '#test/support/fixtures.ts'

const pair = async (app) => [await app.signUp('Ada Lane'), await app.signUp('Bo Berg')]

test('several recipients, picked by keyboard, and values arrive live', async ({ app, open }) => {
  const [ada, bo] = await pair(app)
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
  await expect(cards(watcher)).toHaveText([/Bo Berg, Cy Tester and Ed X.*A team effort.*Craft/])
})

test('reactions, comments, notifications, an edit and a deletion arrive live', async ({
  app,
  open,
}) => {
  const [ada, bo] = await pair(app)
  const feed = await open(bo)
  const id = await ada.thank(bo, 'Frist')
  await link(feed, 'Notifications, 1 unread').click()
  await expect(feed.getByRole('main')).toContainText('Ada Lane thanked you')
  await expect(link(feed, 'Notifications')).toBeVisible()
  const page = await open(ada, `/kudos/${id}`)
  await button(page, 'Comment').click()
  await expect(page.getByRole('alert')).toHaveText('Message is required.')
  await expect(button(page, 'Comment')).toHaveAttribute('aria-busy', 'false')
  await fill(page, { 'Add a comment': 'Well deserved' })
  await button(page, 'Comment').click()
  await expect(page.getByLabel('Add a comment')).toHaveValue('')
  await expect(page.getByRole('alert')).toHaveCount(0)
  await expect(feed.getByRole('main')).toContainText('Ada Lane commented')

  await link(feed, 'Feed').click()
  await feed.getByLabel('Add a reaction').click()
  await button(feed, 'Heart').click()
  await expect(page.getByRole('region', { name: 'Who reacted' })).toContainText('Bo Berg')
  await button(page, 'Heart, 1').click()
  await expect(button(feed, 'Heart, 2')).toHaveAttribute('title', 'Bo Berg, Ada Lane')
  await button(feed, 'Heart, 2').click()
  await expect(button(page, 'Heart, 1')).toHaveAttribute('aria-pressed', 'true')

  await bo.post(`/kudos/${id}/comments`, { message: 'Thank you' })
  await expect(page.getByRole('region', { name: 'Comments' }).getByRole('listitem')).toContainText([
    'Well deserved',
    'Thank you',
  ])
  await expect(link(feed, '2 comments')).toBeVisible()
  await link(page, 'Delete comment').first().click()
  await button(page, 'Delete').click()
  await expect(link(feed, '1 comment')).toBeVisible()

  await link(page, 'Edit').click()
  await fill(page, { Message: 'First' })
  await button(page, 'Save changes').click()
  await expect(cards(feed)).toHaveText([/edited.*First/])

  await link(page, 'Delete').click()
  await expect(link(page, 'Cancel')).toBeFocused()
  await button(page, 'Delete').click()
  await expect(page).toHaveURL('/home')
  await expect(cards(feed)).toHaveCount(0)
})

test('a new name, a picture and a departure arrive live', async ({ app, open }) => {
  const [ada, bo] = await pair(app)
  await bo.thank(ada, 'Thanks')
  const watcher = await open(ada)
  const page = await open(bo, '/home/profile')
  await fill(page, { 'First name': 'Bodil', Department: 'Finance' })
  await button(page, 'Save').click()
  await expect(team(watcher)).toContainText('Bodil BergFinance')

  const upload = (buffer) =>
    page
      .getByLabel('Drop a picture')
      .setInputFiles({ name: 'me.png', mimeType: 'image/png', buffer })
  await upload(Buffer.alloc(12 * 2 ** 20))
  await expect(page.getByRole('alert')).toContainText('The limit is 10 MB')
  await upload(
    await sharp({ create: { width: 40, height: 30, channels: 3, background: 'teal' } })
      .png()
      .toBuffer(),
  )
  await expect(team(watcher).locator('img')).toHaveJSProperty('naturalWidth', 256)

  await link(page, 'Your data').click()
  await fill(page, { Password: PASSWORD })
  let posts = 0
  page.on('request', (request) => (posts += Number(request.method() === 'POST')))
  await page.keyboard.press('Enter')
  await page.evaluate(() => fetch('/ready'))
  expect(posts).toBe(0)
  await button(page, 'Delete my account').click()
  await expect(page).toHaveURL(/\/login/)
  await expect(cards(watcher)).toHaveText([/from Former member/])
  await expect(team(watcher).getByRole('link')).toHaveCount(0)
})

test('insights follow the viewer’s time zone, and new kudos', async ({ app, open }) => {
  const [ada, bo] = await pair(app)
  const page = await open(bo, '/insights', { timezoneId: 'Pacific/Auckland' })
  await expect(page.getByText('Days as in Pacific/Auckland')).toBeVisible()
  await ada.thank(bo, 'Counted')
  await expect(page.getByRole('region', { name: 'People who gave' })).toContainText('50%')
})
