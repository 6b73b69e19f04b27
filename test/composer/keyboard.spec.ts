import { button, cards, expect, fill, link, test } from '#test/support/browser.ts'

test('Enter on Private makes the kudo private, and sends nothing', async ({ app, open }) => {
  const [ada, bo] = [await app.member('Ada Lane'), await app.member('Bo Berg')]
  const page = await open(ada, `/home/kudo/${bo.id}`)
  const box = page.getByRole('checkbox', { name: 'Private' })
  for (const [name, reason] of [
    ['Ada Lane', 'That is you'],
    ['Bo Berg', 'added already'],
    ['Zed', 'Nobody by that name'],
  ]) {
    await page.getByRole('dialog').getByRole('combobox').fill(name)
    await expect(page.getByText(reason)).toBeVisible()
  }
  await page.getByRole('dialog').getByRole('combobox').clear()
  await fill(page, { Message: 'Between us' })
  // As an extension does it, with no event.
  await page.getByLabel('Message').evaluate((it) => {
    it.value += ' two'
  })
  await box.press('Enter')
  await expect(box).toBeChecked()
  await box.press('Control+Enter')
  await expect(cards(page)).toHaveText([/Private.*Between us two/])

  await test.step('G opens it again while the page that opened it is still loading', async () => {
    await expect(page.getByRole('dialog')).toHaveCount(0)
    await link(page, 'Boards').click()
    await expect(page).toHaveTitle(/Boards/)
    await page.keyboard.press('g')
    await fill(page, { Message: 'Next' })
    await page.route('**/boards.data*', () => {})
    await Promise.all([page.waitForRequest('**/boards.data*'), page.keyboard.press('Escape')])
    await page.keyboard.press('g')
    await expect(page.getByRole('dialog').getByLabel('Message')).toHaveValue('Next')
  })

  const plain = await open(ada, `/home/kudo/${bo.id}`, { javaScriptEnabled: false })
  await fill(plain, { Message: 'Not yet' })
  const answer = plain.waitForResponse((it) => it.request().method() === 'POST')
  await plain.getByRole('checkbox', { name: 'Private' }).press('Enter', { noWaitAfter: true })
  expect((await answer).status()).toBe(204)
  await plain.getByRole('checkbox', { name: 'Private' }).press('Space')
  await button(plain, 'Send kudos').click()
  await expect(cards(plain)).toHaveText([/Private.*Not yet/, /Between us/])
})
