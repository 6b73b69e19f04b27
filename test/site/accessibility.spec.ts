import { COLORS } from '#app/features/kudos/style.ts'
import {
  button,
  cards,
  expect,
  expectAccessible,
  hydrated,
  link,
  scrollTo,
  test,
} from '#test/support/browser.ts'
import { kudoDocument } from '#test/support/fixtures.ts'
import { animation, photo } from '#test/support/pictures.ts'

async function populate(app) {
  const ada = await app.member('Ada Lane')
  const long = await app.member(`${'Wolfeschlegel'.repeat(6)} ${'Hausenbergerdorff'.repeat(5)}`)
  const layla = await app.member('ليلى حداد')
  await long.post('/home/profile', {
    firstName: 'Wolfeschlegel'.repeat(6),
    lastName: 'Hausen',
    department: 'Research'.repeat(10),
  })
  await ada.post('/admin/company', {
    name: 'Gesellschaft'.repeat(5),
    logo: new Blob([await photo(90, 900)]),
  })
  await ada.thank(long, 'Privately', { isPrivate: 'on' })
  await long.thank(ada, 'W'.repeat(300))
  const id = await ada.thank(layla, 'شكرًا جزيلًا على مساعدتك!', {
    recipientIds: long.id,
    picture: new Blob([await animation()]),
    valueIds: '1'.padStart(24, '0'),
  })
  await layla.post(`/kudos/${id}/comments`, { message: 'עם הרבה תודה' })
  await long.post(`/kudos/${id}/reactions`, { emoji: 'STAR', on: 'true' })
  return { ada, long, id }
}

const GROUPS = {
  'the feed and a kudo': ({ id }) => ['/home', `/kudos/${id}`],
  'dialogs and empty states @slow': ({ long, id }) => [
    '/home?filter=nothing',
    `/home/kudo/${long.id}`,
    `/kudos/${id}/delete`,
    '/kudos/none',
  ],
  'the other pages @slow': ({ long }) => [
    `/people/${long.id}`,
    `/people/${long.id}/print`,
    '/home/kudo?to=nobody@example.com',
    '/admin/company',
    '/notifications',
    '/home/profile',
    '/home/profile/password',
    '/home/profile/delete',
    '/insights',
    '/wall',
  ],
}

for (const [name, pathsOf] of Object.entries(GROUPS)) {
  test(`axe finds nothing on ${name}`, async ({ app, open }) => {
    const world = await populate(app)
    const page = await open(world.ada)
    for (const path of pathsOf(world)) {
      await page.goto(path)
      await hydrated(page)
      await expectAccessible(page)
    }
  })
}

test('axe finds nothing on signing up, with errors shown', async ({ open }) => {
  const page = await open(undefined, '/login')
  await button(page, 'Sign up').click()
  await expect(page.getByLabel('First name')).toBeFocused()
  await expectAccessible(page)
})

test('all 25 colour pairs reach 4.5:1 @slow', async ({ app, open }) => {
  const [ada, bo] = [await app.member('Ada'), await app.member('Bo')]
  const styles = COLORS.flatMap((backgroundColor) =>
    COLORS.map((textColor) => ({ backgroundColor, textColor, emoji: 'STAR' })),
  )
  await app.db
    .collection('kudos')
    .insertMany(styles.map((style) => kudoDocument(ada, bo, 'Legible', { style })))
  const page = await open(ada)
  await scrollTo(link(page, 'Show more'))
  await expect(cards(page)).toHaveCount(25)

  const luminance = (color) =>
    color
      .match(/\d+/g)
      .map((n) => ((n / 255 + 0.055) / 1.055) ** 2.4)
      .reduce((sum, c, n) => sum + c * [0.2126, 0.7152, 0.0722][n], 0.05)
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme })
    const pairs = await page
      .getByText('Legible')
      .evaluateAll((messages) =>
        messages.map((it) => [
          globalThis.getComputedStyle(it).color,
          globalThis.getComputedStyle(it.closest('[data-background]')).backgroundColor,
        ]),
      )
    const ratios = pairs
      .map((pair) => pair.map(luminance))
      .map((pair) => Math.max(...pair) / Math.min(...pair))
    expect(new Set(pairs.map(String)).size).toBe(25)
    expect(Math.min(...ratios)).toBeGreaterThanOrEqual(4.5)
  }
})
