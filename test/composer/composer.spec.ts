import { button, cards, expect, fill, test } from '#test/support/browser.ts'
import { userDocument } from '#test/support/fixtures.ts'

test('several recipients, picked by keyboard, and values arrive live', async ({ app, open }) => {
  const [ada, bo] = [await app.member('Ada Lane'), await app.member('Bo Berg')]
  await app.db
    .collection('users')
    .insertMany([
      userDocument('Cy'),
      ...['Di', 'Ed'].map((name) => userDocument(name, 'X', { department: 'Design' })),
    ])
  const watcher = await open(bo)
  await watcher.getByLabel('Value', { exact: true }).selectOption('Craft')
  await expect(watcher).toHaveURL(/value=/)
  await ada.thank(bo, 'With no value')

  const page = await open(ada, `/home/kudo/${bo.id}`)
  for (const [typed, option] of [
    ['cy', 'Cy Tester'],
    ['desi', 'Everyone in Design'],
  ]) {
    await page.getByRole('combobox', { name: 'Add people' }).fill(typed)
    await expect(page.getByRole('option', { name: option })).toBeVisible()
    await page.keyboard.press('Enter')
  }
  await button(page, 'Remove Di X').click()
  await fill(page, { Message: 'A team effort' })
  await page.getByRole('checkbox', { name: 'Craft' }).check()
  await button(page, 'Send kudos').click()
  await expect(cards(watcher)).toHaveText([/Bo Berg, Cy Tester and Ed X.*A team effort.*Craft/])
})

test('Enter picks from the list of what was typed, and an input method’s Enter picks nobody', async ({
  app,
  open,
}) => {
  const [ada, bo] = [await app.member('Ada'), await app.member('Bo')]
  for (const name of ['Marco Belli', 'Marta Quist']) await app.member(name)
  const page = await open(ada, `/home/kudo/${bo.id}`)
  const box = page.getByRole('combobox', { name: 'Add people' })
  await box.fill('Mar')
  await expect(page.getByRole('dialog').getByRole('option', { selected: true })).toContainText(
    'Marco',
  )
  await box.dispatchEvent('keydown', { key: 'Enter', keyCode: 229 })
  await page.keyboard.type('ta')
  await page.keyboard.press('Enter')
  await expect(page.getByRole('group', { name: 'To' }).getByRole('listitem')).toHaveText([
    /Bo/,
    /Marta Quist/,
  ])
})
