import { button, cards, expect, link, scrollTo, test } from '#test/support/browser.ts'

async function keepsSearchAndPlace(app, open, { hasNavigationApi }) {
  const [ada, bo] = [await app.member('Ada Lane'), await app.member('Bo Berg')]
  for (let n = 0; n < 12; n++) await ada.thank(bo, `Launch ${n}`)
  const page = await open(ada, '/home?filter=launch')
  if (!hasNavigationApi) await page.evaluate('void (window.navigation = undefined)')
  const [card, next] = [cards(page).nth(8), cards(page).nth(9)]
  await scrollTo(link(page, 'Show more'))
  await card.scrollIntoViewIfNeeded()
  const expectFeedAsLeft = async (count) => {
    await expect(page).toHaveURL(/\/home\?filter=launch$/)
    await expect(cards(page)).toHaveCount(count)
    await expect(card).toBeInViewport()
  }

  await link(card, 'Delete').click()
  await link(page, 'Cancel').click()
  await expectFeedAsLeft(12)

  await link(card, 'Edit').click()
  await button(page, 'Save changes').click()
  await expect(page.getByText('Changes saved')).toBeVisible()
  await link(page.getByRole('main'), 'Feed').click()
  await expectFeedAsLeft(12)

  const text = await next.getByText(/Launch/).textContent()
  await link(card, 'Delete').click()
  await button(page, 'Delete').click()
  await expect(page.getByText('Kudo deleted')).toBeVisible()
  await expectFeedAsLeft(11)
  await expect(card).toContainText(text)
}

test('a searched feed keeps its search and its place through a kudo’s page and its deletion @slow', ({
  app,
  open,
}) => keepsSearchAndPlace(app, open, { hasNavigationApi: true }))

test('so it does in a browser without the Navigation API @slow', ({ app, open }) =>
  keepsSearchAndPlace(app, open, { hasNavigationApi: false }))
