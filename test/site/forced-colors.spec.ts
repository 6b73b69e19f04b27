import { cards, expect, link, test } from '#test/support/browser.ts'

const distinct = (elements, property) =>
  elements.evaluateAll(
    (all, property) => new Set(all.map((it) => globalThis.getComputedStyle(it)[property])).size,
    property,
  )

test('forced colours show what is current, pressed or chosen @slow', async ({ app, open }) => {
  const [ada, bo] = [await app.member('Ada'), await app.member('Bo')]
  const id = await ada.thank(bo, 'Well done')
  await bo.post(`/kudos/${id}/reactions`, { add: 'STAR' })
  const page = await open(bo, '/home', { forcedColors: 'active' })
  await expect(link(page, 'Everyone')).toHaveCSS('border-width', '3px')
  await expect(link(page, 'Received')).toHaveCSS('border-width', '0px')
  await expect(cards(page).getByRole('button', { pressed: true })).toHaveCSS('border-width', '3px')

  await link(page, 'Give kudos').click()
  const colours = page.getByRole('group', { name: 'Background' })
  await colours.getByLabel('Green').check()
  expect(await distinct(colours.locator('label'), 'borderColor')).toBe(2)
  expect(await distinct(colours.locator('label > span'), 'backgroundColor')).toBe(5)
})
