import { LANGUAGE_CODES } from '#app/platform/language/languages.ts'
import { inDays } from '#test/support/boards.ts'
import {
  button,
  cards,
  expect,
  expectAccessible,
  hydrated,
  team,
  test,
} from '#test/support/browser.ts'
import { boardDocument } from '#test/support/fixtures.ts'

const screen = (width, height) => ({ viewport: { width, height }, isMobile: true, hasTouch: true })
const PHONE = screen(375, 667)
const topOf = async (element) => (await element.boundingBox()).y

/** An admin who has a checklist, a board to sign and kudos to read. */
async function busyAdmin(app) {
  const [ada, bo, cy] = [await app.member('Ada'), await app.member('Bo'), await app.member('Cy')]
  for (const message of ['One', 'Two', 'Three']) await bo.thank(cy, message)
  const fields = { inviteeIds: [ada.id], deliverAt: new Date(inDays(3)) }
  await app.db.collection('boards').insertOne(boardDocument(bo, cy, fields))
  return ada
}

test('on a phone the first kudo starts within 200 px, and the rest is a tap away', async ({
  app,
  open,
}) => {
  const page = await open(await busyAdmin(app), '/home', PHONE)
  expect(await topOf(cards(page).first())).toBeLessThanOrEqual(200)
  await expect(page.getByRole('searchbox')).toHaveCount(1)
  await expect(page.getByRole('combobox')).toHaveCount(0)

  for (const [name, region] of [
    ['Waiting for your note 1', 'Boards'],
    ['Getting started', 'Getting started'],
    ['Team', 'Thank a teammate'],
  ]) {
    await button(page, name).tap()
    await expect(page.getByRole('region', { name: region })).toBeInViewport({ ratio: 1 })
    await button(page, 'Close').tap()
  }
})

for (const javaScriptEnabled of [true, false])
  test(`a phone sorts, and finds a colleague, with JavaScript ${javaScriptEnabled ? 'on' : 'off'} @slow`, async ({
    app,
    open,
  }) => {
    const page = await open(await busyAdmin(app), '/home', {
      ...PHONE,
      javaScriptEnabled,
      reducedMotion: 'reduce',
    })
    await button(page, 'Sort and filter').tap()
    await page.getByLabel('Sort').selectOption('By sender')
    await button(page, javaScriptEnabled ? 'Close' : 'Search').tap()
    await expect(page).toHaveURL(/sort=sender/)
    await expect(button(page, 'Sort and filter 1')).toBeVisible()

    await button(page, 'Team').tap()
    await page.getByLabel('Find a colleague').fill('cy')
    await page.keyboard.press('Enter')
    await expect(team(page).getByRole('link')).toHaveText([/Cy Tester/])
    await team(page).getByRole('link').tap()
    await expect(page.getByRole('dialog')).toContainText('Cy Tester')
    if (!javaScriptEnabled) return
    await page.keyboard.press('Escape')
    await expect(button(page, 'Team')).toBeFocused()
  })

test('a tap beside a sheet only closes it, and so does Tab past its end @slow', async ({
  app,
  open,
}) => {
  const page = await open(await busyAdmin(app), '/home', PHONE)
  const tab = await page.getByRole('link', { name: 'Insights' }).boundingBox()
  await button(page, 'Sort and filter').tap()
  await page.touchscreen.tap(tab.x + 10, tab.y + 10)
  await expect(page.getByLabel('Sort')).toBeHidden()

  await button(page, 'Sort and filter').press('Enter')
  for (let n = 0; n < 3; n++) await page.keyboard.press('Tab')
  await expect(page.getByLabel('Value', { exact: true })).toBeFocused()
  await page.keyboard.press('Tab')
  await expect(page.getByLabel('Sort')).toBeHidden()
  await expect(page).toHaveURL('/home')

  const wide = await open(await app.member('Di'))
  await wide.setViewportSize(PHONE.viewport)
  await button(wide, 'Team').click()
  await expectAccessible(wide)
})

test('a phone with no popovers has the feed first, and the rest in place @slow', async ({
  app,
  open,
}) => {
  const page = await open(await busyAdmin(app), '/home', PHONE)
  await page.route('**/*.css', async (route) => {
    const css = await (await route.fetch()).text()
    await route.fulfill({ contentType: 'text/css', body: css.replaceAll(':popover-open', ':nil') })
  })
  await page.addInitScript('delete HTMLElement.prototype.togglePopover')
  await page.reload()
  await hydrated(page)
  await page
    .locator('[popover]')
    .evaluateAll((all) => all.map((it) => it.removeAttribute('popover')))

  expect(await topOf(cards(page).first())).toBeLessThanOrEqual(200)
  await expect(button(page, 'Team')).toBeHidden()
  await expect(page.getByLabel('Sort')).toBeInViewport({ ratio: 1 })
  await team(page).getByRole('link', { name: 'Cy Tester' }).tap()
  await expect(page.getByRole('dialog')).toContainText('Cy Tester')
})

test('an alert is read whole on a phone, and pushes no kudo down @slow', async ({ app, open }) => {
  const ada = await busyAdmin(app)
  const { _id: userId, email } = await app.db.collection('users').findOne({ firstName: 'Ada' })
  const alert = { userId, email, kind: 'RECOVERED', createdAt: new Date() }
  await app.db.collection('alerts').insertOne(alert)
  await app.db
    .collection('users')
    .updateOne({ _id: userId }, { $set: { alertedAt: alert.createdAt } })
  const page = await open(ada, '/home', PHONE)
  expect(await topOf(cards(page).first())).toBeLessThanOrEqual(200)
  const banner = page.getByRole('region', { name: 'About your account' })
  await expect(banner).toBeInViewport({ ratio: 1 })
  expect(await topOf(banner)).toBeGreaterThan(400)
  await button(page, 'Dismiss').tap()
  await expect(banner).toBeHidden()
})

test('every tab has a label, and all fit 360 px in every language @slow', async ({ app, open }) => {
  const ada = await busyAdmin(app)
  for (const locale of LANGUAGE_CODES) {
    const page = await open(ada, '/home', { ...screen(360, 740), locale })
    const tabs = page.getByRole('banner').getByRole('navigation').getByRole('link')
    await expect(tabs).toHaveText(Array(6).fill(/\S/), { useInnerText: true })
    for (const tab of await tabs.all()) await expect(tab, locale).toBeInViewport({ ratio: 0.99 })
    expect(await topOf(page.getByRole('article').first()), locale).toBeLessThanOrEqual(200)
    await page.close()
  }
})

test('at 200% zoom a kudo shows, and the bars leave it the screen @slow', async ({ app, open }) => {
  const page = await open(await busyAdmin(app))
  for (const [width, height] of [
    [188, 334],
    [640, 360],
    [800, 400],
  ]) {
    await page.setViewportSize({ width, height })
    await page.evaluate('scrollTo(0, 0)')
    const bar = await page.getByRole('navigation', { name: 'Main' }).boundingBox()
    const covered = bar.y > 100 ? bar.height : 0
    expect(covered).toBeLessThan(40)
    expect(await topOf(cards(page).first())).toBeLessThan(height - covered - 100)
    expect(await topOf(cards(page).getByText('Three'))).toBeLessThan(height - covered - 20)
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(width)
    await page.evaluate('scrollTo(0, 200)')
    await expect(button(page, 'Sign out')).not.toBeInViewport()
  }
})
