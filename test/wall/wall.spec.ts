import { button, expect, fill, test } from '#test/support/browser.ts'
import { kudoDocument } from '#test/support/fixtures.ts'

test('a wall link shows public kudos live with no account, holds few, and can be revoked', async ({
  app,
  open,
}) => {
  const [ada, bo] = [await app.member('Ada'), await app.member('Bo')]
  const admin = await open(ada, '/admin/walls')
  await fill(admin, { Screen: 'Reception' })
  await button(admin, 'Make link').click()
  const wall = await open(undefined, await admin.getByLabel('Open this link').inputValue())

  await ada.thank(bo, 'Hush', { isPrivate: 'on' })
  await ada.thank(bo, 'For all to see')
  await expect(wall.getByRole('article')).toContainText('For all to see')
  await expect(wall.getByRole('main')).not.toContainText('Hush')
  await app.db
    .collection('kudos')
    .insertMany(Array.from({ length: 300 }, (_, n) => kudoDocument(ada, bo, `Number ${n}`)))
  await expect(wall.getByRole('main')).toContainText('Number 299')
  expect(await wall.locator('main *').count()).toBeLessThan(100)

  await button(admin, 'Revoke Reception').click()
  await expect(wall.getByRole('heading')).toHaveText('Nothing here')
})
