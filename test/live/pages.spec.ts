import { once } from 'node:events'
import { createServer } from 'node:http'
import { button, cards, expect, fill, link, scrollTo, team, test } from '#test/support/browser.ts'
import { byId, kudoDocument, userDocument } from '#test/support/fixtures.ts'
import { HostedApp } from '#test/support/hosted-app.ts'

const pair = async (app) => [await app.member('Ada Lane'), await app.member('Bo Berg')]
const offline = (page) => page.getByText('Offline. Reconnecting…')

test('what the plain driver inserts, updates and deletes reaches an open page', async ({
  app,
  open,
}) => {
  const [ada, bo] = await pair(app)
  const page = await open(ada)
  const [kudos, users] = [app.db.collection('kudos'), app.db.collection('users')]
  const recent = page.getByRole('region', { name: 'Recent kudos' })

  const { insertedId: _id } = await kudos.insertOne(kudoDocument(ada, bo, 'From a script'))
  await expect(cards(page)).toContainText(['From a script'])
  await kudos.updateOne({ _id }, { $set: { message: 'Changed by a script' } })
  await expect(cards(page)).toContainText(['Changed by a script'])

  await users.updateOne(byId(bo.id), { $set: { firstName: 'Bodil' } })
  for (const place of [cards(page), recent, team(page)])
    await expect(place).toContainText('Bodil Berg')
  for (const name of ['Cy', 'Åke']) await users.insertOne(userDocument(name))
  await expect(team(page).getByRole('link')).toContainText(['Bodil', 'Åke', 'Cy'])

  await kudos.deleteOne({ _id })
  await expect(cards(page)).toHaveCount(0)
  await expect(recent).not.toContainText('Bodil')
})

test.describe('when the server is killed', { tag: '@slow' }, () => {
  test.use({ hasOwnProcess: true })

  test('across a restart and a 502, no kudo is missed or doubled', async ({ app, open }) => {
    const [ada, bo] = await pair(app)
    const other = await HostedApp.start({ DATABASE_URL: app.env.DATABASE_URL })
    const page = await open(bo)
    await ada.thank(bo, 'Number 1')
    await expect(cards(page)).toHaveCount(1)

    await app.stop('SIGKILL')
    const proxy = createServer((_, response) =>
      response.writeHead(502, { Connection: 'close' }).end(),
    ).listen(app.env.PORT, '127.0.0.1')
    await once(proxy, 'request')
    await expect(offline(page)).toBeVisible()
    for (const n of [2, 3]) await ada.at(other.url).thank(bo, `Number ${n}`)
    await other.stop()
    await once(proxy.close(), 'close')
    await app.start()
    await ada.thank(bo, 'Number 4')

    await expect(cards(page)).toHaveText([/Number 4/, /Number 3/, /Number 2/, /Number 1/])
    await expect(offline(page)).toBeHidden()
  })
})

test('ten tabs all load, and all stay live', { tag: '@slow' }, async ({ app, open }) => {
  const [ada, bo] = await pair(app)
  const tabs = [await open(bo)]
  while (tabs.length < 10) {
    tabs.push(await tabs[0].context().newPage())
    await tabs.at(-1).goto('/home')
  }
  await ada.thank(bo, 'For every tab')
  for (const tab of tabs) await expect(cards(tab)).toHaveCount(1)
  await tabs.shift().close()
  await ada.thank(bo, 'For the nine that are left')
  for (const tab of tabs) await expect(cards(tab)).toHaveCount(2)

  await button(tabs[0], 'Sign out').click()
  await expect(tabs[8]).toHaveURL(/\/login/)
})

test('a browser with no shared workers is live too', async ({ app, open }) => {
  const [ada, bo] = await pair(app)
  const page = await open(bo)
  await page.addInitScript('delete window.SharedWorker')
  await page.reload()
  await ada.thank(bo, 'All the same')
  await expect(cards(page)).toHaveCount(1)
})

test('a live card respects the view, the search and the sort', async ({ app, open }) => {
  const [ada, bo] = await pair(app)
  const cy = await app.member('Cy Dunn')
  await cy.thank(bo, 'Café one')
  const page = await open(bo, '/home?view=received&filter=cafe&sort=sender')
  await ada.thank(cy, 'Café for someone else')
  await ada.thank(bo, 'Tea')
  await ada.thank(bo, 'Café two')
  await cy.thank(bo, 'Café three')
  await expect(cards(page)).toHaveText([/two/, /three/, /one/])
})

test('scrolled down, nothing jumps; and the composer returns to the same place', async ({
  app,
  open,
}) => {
  const [ada, bo] = await pair(app)
  const old = Array.from({ length: 30 }, (_, n) =>
    kudoDocument(ada, bo, `Old ${n}`, { createdAt: new Date(1e12 + n) }),
  )
  await app.db.collection('kudos').insertMany(old)
  await expect.poll(() => bo.messages({ filter: 'old' })).toHaveLength(20)
  const page = await open(bo, '/home?filter=old')
  for (const count of [28, 30]) {
    await scrollTo(link(page, 'Show more'))
    await expect(cards(page)).toHaveCount(count)
  }
  const top = async () => (await cards(page).filter({ hasText: 'Old 10' }).boundingBox()).y
  const before = await top()

  await team(page).getByRole('link').click()
  await fill(page, { Message: 'A draft' })
  for (const n of [1, 2, 3]) await ada.thank(bo, `Bold ${n}`)
  await expect(page.getByText('3 new')).toBeAttached()
  await expect(page.getByRole('region', { name: 'Preview' })).toContainText('A draft')
  await expect(page.getByLabel('Message')).toBeFocused()
  await page.keyboard.press('Escape')

  await expect(page).toHaveURL('/home?filter=old')
  await expect(team(page).getByRole('link')).toBeFocused()
  expect(await top()).toBe(before)
  await button(page, '3 new').click()
  await expect(cards(page)).toHaveCount(33)
  await expect(cards(page).first()).toBeInViewport()
})

test('a send that fails keeps the text, and the next makes one kudo', async ({ app, open }) => {
  const [ada, bo] = await pair(app)
  const page = await open(ada, `/home/kudo/${bo.id}`)
  await fill(page, { Message: 'Worth keeping' })
  await page.reload()
  await expect(page.getByRole('region', { name: 'Preview' })).toContainText('Worth keeping')

  await app.stop()
  const reloads = []
  page.on(
    'request',
    (it) => it.method() === 'GET' && it.url().includes('.data') && reloads.push(it.url()),
  )
  await button(page, 'Send kudos').click()
  await expect(page.getByText('nothing you typed is lost')).toBeVisible()
  await expect(button(page, 'Send kudos')).toHaveAttribute('aria-busy', 'false')
  await expect(page.getByLabel('Message')).toHaveValue('Worth keeping')
  expect(reloads).toEqual([])
  await app.start()
  await button(page, 'Send kudos').click()
  await expect(cards(page)).toHaveText([/Worth keeping/])
  await expect(page.getByRole('dialog')).toBeHidden()
  await team(page).getByRole('link').click()
  await expect(page.getByLabel('Message')).toBeFocused()
  await expect(page.getByLabel('Message')).toHaveValue('')
})

test('a dropped collection resets open pages, and the app carries on @slow', async ({
  app,
  open,
}) => {
  const [ada, bo] = await pair(app)
  await ada.thank(bo, 'Soon gone')
  const page = await open(bo)
  await app.db.collection('kudos').drop()
  await expect(page.getByText('No kudos yet')).toBeVisible()
  await ada.thank(bo, 'A fresh start')
  await expect(cards(page)).toHaveText([/A fresh start/])
})
