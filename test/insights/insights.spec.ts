import { expect, test } from '#test/support/browser.ts'

test('insights follow the viewer’s time zone, and new kudos', async ({ app, open }) => {
  const [ada, bo] = [await app.member('Ada Lane'), await app.member('Bo Berg')]
  const page = await open(bo, '/insights', { timezoneId: 'Pacific/Auckland' })
  await expect(page.getByText('Days as in Pacific/Auckland')).toBeVisible()
  await ada.thank(bo, 'Counted')
  await expect(page.getByRole('region', { name: 'People who gave' })).toContainText('50%')
})
