import { startBoard } from '#test/support/boards.ts'
import { button, cards, expect, fill, link, test } from '#test/support/browser.ts'

const REFUSAL = 'That cannot be opened until the connection is back.'
const pair = async (app) => [await app.member('Ada'), await app.member('Bo')]

const EXITS = {
  Cancel: (page) => link(page, 'Cancel').click(),
  'the X': (page) => link(page, 'Close').click(),
  Escape: (page) => page.keyboard.press('Escape'),
  Back: (page) => page.goBack(),
}

/** Opens a dialog, loses the connection, and leaves it. */
async function closeOffline(page, opener, exit) {
  await page.context().setOffline(false)
  await opener.click()
  await expect(page.locator('dialog:modal')).toBeVisible()
  await page.context().setOffline(true)
  await exit(page)
  await expect(page.locator('dialog')).toHaveCount(0)
}

test('offline, the feed outlasts each way out of the composer, and a try to open it', async ({
  app,
  open,
}) => {
  const [ada, bo] = await pair(app)
  await ada.thank(bo, 'Still here')
  const page = await open(ada)
  for (const [name, exit] of Object.entries(EXITS)) {
    await closeOffline(page, link(page, 'Give kudos'), exit)
    await expect(cards(page), name).toHaveText([/Still here/])
  }
  await link(page, 'Give kudos').click()
  await expect(page.getByText(REFUSAL)).toBeVisible()
  await expect(cards(page)).toHaveText([/Still here/])
})

test('a kudo that could not be sent is a draft once the connection is back @slow', async ({
  app,
  open,
}) => {
  const [ada, bo] = await pair(app)
  await ada.thank(bo, 'Still here')
  const page = await open(ada, '/boards')
  await closeOffline(page, link(page, 'Give kudos'), async () => {
    await fill(page, { Message: 'From a tunnel' })
    await button(page, 'Send kudos').click()
    await expect(page.getByText('That did not go through')).toBeInViewport()
    // The page that opened it would have to be loaded again.
    await page.evaluate('history.back()')
    await expect(page.getByText(REFUSAL)).toBeVisible()
    await expect(page).toHaveURL('/home/kudo')
    await EXITS.Escape(page)
  })
  await expect(cards(page)).toHaveText([/Still here/])

  await page.context().setOffline(false)
  await link(page, 'Give kudos').click()
  await expect(page.getByRole('dialog').getByLabel('Message')).toHaveValue('From a tunnel')
})

test('offline, other pages outlast their dialogs too @slow', async ({ app, open }) => {
  const [ada, bo] = await pair(app)
  const kudo = `/kudos/${await ada.thank(bo, 'Still here')}`
  const board = await startBoard(ada, bo)
  for (const [path, dialog, text] of [
    [kudo, `${kudo}/edit`, 'Still here'],
    [kudo, `${kudo}/delete`, 'Still here'],
    [board.path, `${board.path}/edit`, 'Farewell'],
    [`/admin/people/${bo.id}`, `/admin/people/${bo.id}/delete`, 'Erase account'],
  ]) {
    const page = await open(ada, path)
    for (const exit of [EXITS.Escape, EXITS.Back]) {
      await closeOffline(page, page.locator(`a[href="${dialog}"]`).first(), exit)
      await expect(page.getByRole('main'), dialog).toContainText(text)
    }
  }

  await test.step('one that was opened by its address', async () => {
    const page = await open(ada, `${kudo}/delete`)
    await expect(page.locator('dialog link').first()).toBeAttached()
    await page.waitForFunction(() =>
      [...globalThis.document.querySelectorAll('dialog link')].every(
        ({ href }) => performance.getEntriesByName(href).length > 0,
      ),
    )
    await page.context().setOffline(true)
    await EXITS.Cancel(page)
    await expect(page.locator('dialog')).toHaveCount(0)
    await expect(page.getByRole('article')).toContainText('Still here')
  })
})

test('a browser that only believes that it is offline still follows links @slow', async ({
  app,
  open,
}) => {
  const page = await open(await app.member('Ada'))
  await page.evaluate(`Object.defineProperty(navigator, 'onLine', { value: false }) && 0`)
  await link(page, 'Give kudos').click()
  await expect(page.getByRole('dialog')).toBeVisible()
})
