import { button, cards, expect, link, scrollTo, test } from '#test/support/browser.ts'
import { kudoDocument } from '#test/support/fixtures.ts'

test('Back returns to the same card, however many pages were loaded, and up to date @slow', async ({
  app,
  open,
}) => {
  const [ada, bo] = [await app.member('Ada'), await app.member('Bo')]
  const kudos = Array.from({ length: 65 }, (_, n) =>
    kudoDocument(bo, ada, `Number ${n}.`, { createdAt: new Date(Date.now() - (n + 20) * 60_000) }),
  )
  await app.db.collection('kudos').insertMany(kudos)
  const page = await open(ada)
  for (const count of [28, 48, 65]) {
    await scrollTo(link(page, 'Show more'))
    await expect(cards(page)).toHaveCount(count)
  }
  const card = cards(page).filter({ hasText: 'Number 50.' })
  await card.locator('time').click()
  await expect(page).toHaveURL(/kudos/)
  await bo.post(`/kudos/${kudos[58]._id}/delete`)
  await page.goBack()
  await expect(cards(page)).toHaveCount(64)
  await expect(card).toBeInViewport()
})

test('a long kudo is shortened, its text opens it, and one’s own comes into view @slow', async ({
  app,
  open,
}) => {
  const [ada, bo] = [await app.member('Ada'), await app.member('Bo')]
  const id = await bo.thank(ada, `Tall\n${'x\n'.repeat(900)}end`)
  await bo.post(`/kudos/${id}/comments`, { message: `Talk\n${'y\n'.repeat(400)}end` })
  const page = await open(ada)
  const heightOf = async (element) => (await element.boundingBox()).height
  const card = cards(page).filter({ hasText: 'Tall' })
  expect(await heightOf(card)).toBeLessThan(700)
  await expect(link(card, 'Show all')).toHaveCount(2)

  const text = card.getByText('Tall')
  const position = { x: 10, y: 10 }
  await page.clock.install()
  await text.dblclick({ position })
  await page.clock.runFor(1000)
  expect(await page.evaluate('String(getSelection())')).toBe('Tall')
  await link(card, 'Show all').first().click()
  await page.clock.runFor(1000)
  expect(await heightOf(card)).toBeGreaterThan(20_000)

  await page.evaluate('scrollTo(0, 5000)')
  await bo.thank(ada, 'Theirs')
  await expect(button(page, '1 new')).toBeVisible()
  await page.keyboard.press('g')
  await button(page.getByRole('dialog'), 'Bo Tester').click()
  await page.getByRole('dialog').getByLabel('Message').fill('My own')
  await page.keyboard.press('Control+Enter')
  await expect(cards(page).filter({ hasText: 'My own' })).toBeInViewport()
  await expect(button(page, '2 new')).toBeHidden()

  await page.evaluate('getSelection().empty()')
  await text.click({ position })
  await expect(page).toHaveURL(`/kudos/${id}`)
  await expect(page.getByText('My own')).toBeHidden()
  const comment = page.getByRole('listitem').filter({ hasText: 'Talk' })
  expect(await heightOf(comment)).toBeLessThan(400)
  await link(comment, 'Show all').click()
  expect(await heightOf(comment)).toBeGreaterThan(8000)

  const box = page.getByLabel('Add a comment')
  await box.fill('Half a thought')
  await bo.post(`/kudos/${id}/delete`)
  await expect(page.getByText('It has just been deleted, or made private.')).toBeVisible()
  await expect(comment).toBeHidden()
  await expect(box).toBeVisible()
  await box.clear()
  await expect(box).toBeHidden()
})

test('a translated page goes on working, and its counts go on counting', async ({ app, open }) => {
  const [ada, bo, cy] = [await app.member('Ada'), await app.member('Bo'), await app.member('Cy')]
  const id = await ada.thank(bo, 'Thanks', { recipientIds: cy.id })
  await bo.post(`/kudos/${id}/comments`, { message: 'One' })
  // As Chrome's translator does it.
  const translate = (page) =>
    page.evaluate(`{
      const walker = document.createTreeWalker(document.querySelector('main'), NodeFilter.SHOW_TEXT)
      const texts = []
      while (walker.nextNode()) texts.push(walker.currentNode)
      for (const text of texts.filter((it) => !it.parentNode.closest('textarea, option'))) {
        text.before(Object.assign(document.createElement('font'), { textContent: text.data }))
        text.remove()
      }
    }`)

  const feed = await open(bo)
  await translate(feed)
  await cy.post(`/kudos/${id}/comments`, { message: 'Two' })
  await expect(link(feed, '2 comments')).toHaveText('2')

  const page = await open(ada, `/kudos/${id}/edit`)
  await translate(page)
  await button(page, 'Remove Cy Tester').click()
  await expect(page.getByRole('region', { name: 'Preview' })).not.toContainText(/Cy| and /)
  await button(page, 'Save changes').click()
  await expect(feed.getByRole('article')).not.toContainText(' and ')
})
