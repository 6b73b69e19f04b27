import { cards, expect, hydrated, link, test } from '#test/support/browser.ts'

const setHidden = (page, value) =>
  page.evaluate((value) => {
    const { document } = globalThis
    Object.defineProperty(document, 'hidden', { value, configurable: true })
    document.dispatchEvent(new Event('visibilitychange'))
  }, value)

/** Effects have run by then, and their observers have reported. */
const settled = (page) =>
  page.evaluate(async () => {
    for (let frame = 0; frame < 4; frame++) await new Promise(globalThis.requestAnimationFrame)
  })

test('a kudo for me is celebrated once, and counted in the title until I open it', async ({
  app,
  open,
}) => {
  const [ada, bo] = [await app.member('Ada'), await app.member('Bo')]
  const page = await open(bo)
  const confetti = page.locator('.confetti')
  await setHidden(page, true)
  const id = await ada.thank(bo, 'Well done')
  await expect(page).toHaveTitle('(1) Feed · Kudos')
  await expect(cards(page)).toContainText(['For you'])
  await settled(page)
  expect(await confetti.count()).toBe(0)
  await setHidden(page, false)
  await expect(confetti).toBeVisible()

  await page.reload()
  await hydrated(page)
  await settled(page)
  expect(await confetti.count()).toBe(0)

  const other = await page.context().newPage()
  await other.goto('/home')
  await link(other, 'Boards').click()
  await expect(other).toHaveTitle('(1) Boards · Kudos')
  await cards(page).locator('time').click()
  await expect(page).toHaveTitle('A thank-you · Kudos')
  await expect(other).toHaveTitle('Boards · Kudos')

  // What comes while the kudo is open is read only once its tab is in view.
  await setHidden(page, true)
  await ada.post(`/kudos/${id}/comments`, { message: 'Really' })
  await expect(page).toHaveTitle('(1) A thank-you · Kudos')
  await setHidden(page, false)
  await expect(page).toHaveTitle('A thank-you · Kudos')
})
