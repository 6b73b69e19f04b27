import { button, cards, expect, fill, hydrated, test } from '#test/support/browser.ts'
import { PASSWORD } from '#test/support/client.ts'

const pair = async (app) => [await app.member('Ada Lane'), await app.member('Bo Berg')]

test('after a lost answer and a reload, sending again changes the kudo that arrived', async ({
  app,
  open,
}) => {
  const [ada, bo] = await pair(app)
  const page = await open(ada, `/home/kudo/${bo.id}`)
  const loseAnswer = (route) => route.fetch({ maxRedirects: 0 }).then(() => route.abort())
  await page.route('**/home/kudo/*.data*', loseAnswer, { times: 1 })
  await fill(page, { Message: 'First words' })
  await button(page, 'Send kudos').click()
  await expect(page.getByText('nothing you typed is lost')).toBeVisible()

  await page.reload()
  await expect(page.getByRole('region', { name: 'Preview' })).toContainText('First words')
  await fill(page, { Message: 'Second thoughts' })
  await page.getByRole('checkbox', { name: 'Private' }).check()
  await button(page, 'Send kudos').click()
  await expect(page.getByText('now has your changes')).toBeVisible()
  await expect(cards(page)).toHaveText([/Private.*Second thoughts/])
})

test('a comment’s draft survives an ended session, and goes once it is sent @slow', async ({
  app,
  open,
}) => {
  const [ada, bo] = await pair(app)
  const page = await open(bo, `/kudos/${await ada.thank(bo, 'Thanks')}`)
  await fill(page, { 'Add a comment': 'Half a thought' })
  await bo.post('/logout')
  await expect(page).toHaveURL(/\/login/)
  await fill(page, { Email: bo.email, Password: PASSWORD })
  await button(page, 'Sign in').click()
  await expect(page.getByLabel('Add a comment')).toHaveValue('Half a thought')

  await button(page, 'Comment').click()
  await expect(page.getByLabel('Add a comment')).toHaveValue('')
  await page.reload()
  await hydrated(page)
  await expect(page.getByLabel('Add a comment')).toHaveValue('')
  await fill(page, { 'Add a comment': 'The other half' })
  await button(page, 'Comment').click()
  await expect(page.getByRole('region', { name: 'Comments' }).getByRole('listitem')).toContainText([
    'Half a thought',
    'The other half',
  ])
})
