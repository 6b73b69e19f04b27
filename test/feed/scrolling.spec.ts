import { cards, expect, hydrated, link, scrollTo, team, test } from '#test/support/browser.ts'
import { kudoDocument, userDocument } from '#test/support/fixtures.ts'

async function withKudos(app, count) {
  const [ada, bo] = [await app.member('Ada'), await app.member('Bo')]
  const kudos = Array.from({ length: count }, (_, n) =>
    kudoDocument(ada, bo, `Number ${n}.`, { createdAt: new Date(1e12 - n * 60_000) }),
  )
  await app.db.collection('kudos').insertMany(kudos)
  // A query that is under way can miss a kudo just as the indexer gives it its keys.
  await expect.poll(() => app.db.collection('kudos').countDocuments({ keys: null })).toBe(0)
  return { ada, bo, kudos }
}

/** Holds each request for more cards, until the test lets it go on. */
async function holdPages(page) {
  const held = []
  await page.route('**/home/feed?*', (route) => held.push(route))
  return held
}

const twoFrames = (page) =>
  page.evaluate('new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))')

async function jiggle(page) {
  for (const by of [-20, 20]) {
    await page.evaluate(`scrollBy(0, ${by})`)
    await twoFrames(page)
  }
}

test('a scroll brings more cards, once and with no jump, and a failure waits for a retry', async ({
  app,
  open,
}) => {
  const { bo } = await withKudos(app, 30)
  const page = await open(bo)
  const held = await holdPages(page)
  await twoFrames(page)
  await expect(cards(page)).toHaveCount(8)
  await expect(link(page, 'Show more')).toHaveAttribute('aria-busy', 'false')

  await scrollTo(link(page, 'Show more'))
  await expect.poll(() => held.length).toBe(1)
  await jiggle(page)
  await held[0].abort()
  const retry = link(page, 'That did not load. Try again')
  await expect(retry).toBeVisible()
  await jiggle(page)
  expect(held).toHaveLength(1)

  await retry.click()
  const before = await cards(page).nth(7).boundingBox()
  await expect.poll(() => held.length).toBe(2)
  await held[1].continue()
  await expect(cards(page)).toHaveCount(28)
  expect(await cards(page).nth(7).boundingBox()).toEqual(before)
  expect(held).toHaveLength(2)
})

test('a person’s page scrolls on too, and a tall screen is filled @slow', async ({ app, open }) => {
  const { ada, bo } = await withKudos(app, 60)
  const page = await open(ada, `/people/${bo.id}`)
  await expect(cards(page)).toHaveCount(8)
  await scrollTo(link(page, 'Show more'))
  await expect(cards(page)).toHaveCount(28)
  const tall = await open(ada, '/home', { viewport: { width: 1280, height: 3000 } })
  await expect(cards(tall)).toHaveCount(28)
})

test('an answer for an earlier search is dropped @slow', async ({ app, open }) => {
  const { bo } = await withKudos(app, 30)
  const page = await open(bo)
  const held = await holdPages(page)
  await scrollTo(link(page, 'Show more'))
  await expect.poll(() => held.length).toBe(1)
  await page.getByLabel('Search kudos').fill('29.')
  await expect(cards(page)).toHaveCount(1)
  await held[0].continue()
  await page.goBack()
  await expect.poll(() => held.length).toBe(2)
  await held[1].continue()
  await expect(cards(page)).toHaveCount(28)
})

test('a feed whose cards are all deleted fills again @slow', async ({ app, open }) => {
  const { ada, bo, kudos } = await withKudos(app, 12)
  const page = await open(ada, `/people/${bo.id}`)
  const first = kudos.slice(0, 8).map(({ _id }) => _id)
  await app.db.collection('kudos').deleteMany({ _id: { $in: first } })
  await expect(cards(page)).toContainText(['Number 8.', 'Number 9.', 'Number 10.', 'Number 11.'])
})

test('the place outlasts a reload, of the page or of its data @slow', async ({ app, open }) => {
  const { bo, kudos } = await withKudos(app, 90)
  const page = await open(bo)
  for (const count of [28, 48]) {
    await scrollTo(link(page, 'Show more'))
    await expect(cards(page)).toHaveCount(count)
  }
  const card = cards(page).filter({ hasText: 'Number 35.' })
  await scrollTo(card)
  await page.goto('/wall')
  await page.goBack()
  await expect(card).toBeInViewport()
  await page.reload()
  await hydrated(page)
  await expect(card).toBeInViewport()

  await jiggle(page)

  // "Recent kudos" runs out, and reloads the page's data.
  const reloaded = page.waitForResponse(/home\/feed/)
  const newest = kudos.slice(0, 3).map(({ _id }) => _id)
  await app.db.collection('kudos').deleteMany({ _id: { $in: newest } })
  await reloaded
  await expect(card).toBeInViewport()
})

test('cards stay on the screen while their data is reloaded @slow', async ({ app, open }) => {
  const { bo, kudos } = await withKudos(app, 90)
  const page = await open(bo)
  for (const count of [28, 48]) {
    await scrollTo(link(page, 'Show more'))
    await expect(cards(page)).toHaveCount(count)
  }
  const card = cards(page).filter({ hasText: 'Number 20.' })
  await scrollTo(card)
  await card.getByRole('link').first().focus()
  const held = await holdPages(page)

  const newest = kudos.slice(0, 3).map(({ _id }) => _id)
  await app.db.collection('kudos').deleteMany({ _id: { $in: newest } })
  await expect.poll(() => held.length).toBe(1)
  await expect(card).toBeInViewport()
  const before = await card.boundingBox()
  await held[0].continue()
  // Those far below are left until a scroll asks for them.
  await expect(cards(page)).toHaveCount(28)
  expect(await card.boundingBox()).toEqual(before)
  await expect(card.locator(':focus')).toHaveCount(1)
  expect(held).toHaveLength(1)
})

test('cards that failed offline come when the network is back @slow', async ({ app, open }) => {
  const { bo } = await withKudos(app, 12)
  const page = await open(bo)
  await page.context().setOffline(true)
  await scrollTo(link(page, 'Show more'))
  await expect(link(page, 'That did not load. Try again')).toBeVisible()
  await page.context().setOffline(false)
  await expect(cards(page)).toHaveCount(12)
})

test('the keyboard reaches the first kudo, more of them, and what follows @slow', async ({
  app,
  open,
}) => {
  const { bo } = await withKudos(app, 30)
  const page = await open(bo)
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key)
  }
  await press('Tab', 'Enter', 'Tab')
  await expect(cards(page).first().locator(':focus')).toHaveCount(1)
  await expect(page).toHaveURL('/home')
  await press('Shift+Tab')
  await expect(link(page, 'Skip past the feed')).toBeInViewport()
  await press('Enter', 'Tab')
  await expect(page.getByLabel('Find a colleague')).toBeFocused()

  await cards(page).last().getByRole('link').last().focus()
  await twoFrames(page)
  await press('Tab')
  await twoFrames(page)
  await expect(link(page, 'Show more')).toBeFocused()
  await expect(link(page, 'Show more')).toHaveAttribute('aria-busy', 'false')
  await press('Enter')
  await expect(cards(page).nth(8).locator(':focus')).toBeInViewport()
})

test('links lead to every kudo and colleague, with JavaScript or without @slow', async ({
  app,
  open,
}) => {
  const { bo } = await withKudos(app, 30)
  const others = Array.from({ length: 39 }, (_, n) => userDocument(`Person${n + 10}`))
  await app.db.collection('users').insertMany(others)
  await expect.poll(() => app.db.collection('users').countDocuments({ nameKey: null })).toBe(0)
  const people = (page) => team(page).getByRole('listitem').getByRole('link')

  const page = await open(bo)
  await expect(people(page)).toHaveCount(8)
  await link(page, 'More people').press('Enter')
  await expect(people(page).nth(8)).toBeFocused()
  await link(page, 'More people').click()
  await expect(people(page)).toHaveCount(40)

  const viewport = { width: 375, height: 667 }
  const plain = await open(bo, '/home', { javaScriptEnabled: false, viewport })
  await plain.getByRole('button', { name: 'Team' }).click()
  const seen = await people(plain).allTextContents()
  while (await link(plain, 'More people').isVisible()) {
    await plain.goto(await link(plain, 'More people').getAttribute('href'))
    seen.push(...(await people(plain).allTextContents()))
  }
  expect(new Set(seen).size).toBe(40)

  await plain.goto('/home')
  for (const count of [20, 2]) {
    await link(plain, 'Show more').click()
    await expect(cards(plain)).toHaveCount(count)
  }
})
