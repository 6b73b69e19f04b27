import { button, cards, expect, expectAccessible, test } from '#test/support/browser.ts'
import { kudoDocument } from '#test/support/fixtures.ts'

const list = (page) => page.getByRole('region', { name: 'Getting started' })
const done = (page) => list(page).getByRole('link', { name: /^Done:/ })

test('an admin’s checklist ticks itself, and can be hidden', async ({ app, open }) => {
  const ada = await app.member('Ada')
  const page = await open(ada)
  await expect(list(page)).toContainText('0 of 6 done')

  await ada.post('/admin/company', { name: 'Acme' })
  await expect(page.getByRole('banner')).toContainText('Acme')
  const [bo, cy] = [await app.member('Bo'), await app.member('Cy')]
  await bo.thank(cy, 'Between us', { isPrivate: 'on' })
  await expect(done(page)).toHaveText(['Name the company', 'Bring people in'])
  expect((await ada.get('/home')).text).toContain('2 of 6 done')
  await bo.thank(cy, 'For all to see')
  await expect(cards(page)).toHaveCount(1)
  await expect(done(page)).toHaveCount(3)
  expect((await bo.get('/home')).text).not.toContain('Getting started')

  await button(page, 'Hide this list').click()
  await expect(list(page)).toBeHidden()
})

test.describe(() => {
  test.use({ env: { SMTP_URL: 'smtp://127.0.0.1:1', MAIL_FROM: 'kudos@example.com' } })

  test('it knows the settings, and leaves a company that has settled in @slow', async ({
    app,
    open,
  }) => {
    const [ada, bo] = [await app.member('Ada'), await app.member('Bo')]
    const page = await open(ada)
    await expect(done(page)).toHaveText(['Bring people in', 'Connect mail'])
    await expectAccessible(page)
    const kudos = Array.from({ length: 20 }, () => kudoDocument(ada, bo, 'Thanks'))
    await app.db.collection('kudos').insertMany(kudos)
    await expect.poll(async () => (await ada.get('/home')).text).not.toContain('Getting started')
  })
})
