import { sign, startBoard } from '#test/support/boards.ts'
import { button, expect, fill, hydrated, test } from '#test/support/browser.ts'
import { kudoDocument, userDocument } from '#test/support/fixtures.ts'
import { photo } from '#test/support/pictures.ts'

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

const SCREENS = [
  { width: 1920, height: 1080 },
  { width: 1280, height: 720 },
  { width: 1080, height: 1920 },
  { width: 720, height: 1280 },
]

/** Where each character of the spotlight's message is: in sight, out of it, or cut through. */
function placesOn(page) {
  return page.locator('.large-message p').evaluate((paragraph) => {
    const frame = paragraph.parentElement.getBoundingClientRect()
    const range = new globalThis.Range()
    return [...paragraph.textContent].map((character, at) => {
      range.setStart(paragraph.firstChild, at)
      range.setEnd(paragraph.firstChild, at + 1)
      const { left, right, top, bottom } = range.getBoundingClientRect()
      if (/\s/.test(character)) return 'seen'
      if (right <= frame.left + 1 || left >= frame.right - 1) return 'hidden'
      const isWithin = left >= frame.left - 1 && right <= frame.right + 1 && top >= frame.top - 3
      return isWithin && bottom <= Math.min(frame.bottom + 3, globalThis.innerHeight)
        ? 'seen'
        : 'cut'
    })
  })
}

async function expectAllToBeShownWhole(page) {
  for (const screen of SCREENS) {
    await page.setViewportSize(screen)
    const unseen = new Set((await placesOn(page)).keys())
    await expect(async () => {
      await page.clock.fastForward(4000)
      const places = await placesOn(page)
      expect(places).not.toContain('cut')
      for (const [at, place] of places.entries()) if (place === 'seen') unseen.delete(at)
      expect(unseen.size).toBe(0)
    }).toPass({ intervals: [0], timeout: 20_000 })
  }
}

async function openWall(open, viewer) {
  const page = await open(viewer, '/wall', { reducedMotion: 'reduce' })
  await page.clock.install()
  await page.reload()
  await hydrated(page)
  return page
}

for (const [kind, unit] of Object.entries({
  words: 'Thank you for the launch. ',
  'short lines': 'Yes\n',
  Japanese: 'いつも助けてくれて本当にありがとう。',
  Arabic: 'شكرا جزيلا على مساعدتك ',
}))
  test(`the wall shows all of a long kudo of ${kind}, and cuts no line @slow`, async ({
    app,
    open,
  }) => {
    const [ada, bo] = [await app.member('Ada'), await app.member('Bo')]
    const others = Array.from({ length: 20 }, (_, n) => userDocument(`Maximiliane-Theodora ${n}`))
    await app.db.collection('users').insertMany(others)
    await ada.thank(bo, ''.padEnd(kind === 'short lines' ? 200 : 2000, unit), {
      picture: new Blob([await photo(600, 900)]),
    })
    const recipientIds = others.map(({ _id }) => String(_id))
    await app.db.collection('kudos').updateOne({}, { $set: { recipientIds } })
    await expectAllToBeShownWhole(await openWall(open, ada))
  })

test('the wall shows all of a board’s long note @slow', async ({ app, open }) => {
  const [ada, bo] = [await app.member('Ada'), await app.member('Bo')]
  const board = await startBoard(ada, bo)
  await sign(ada, board, ''.padEnd(2000, 'We will miss you. '))
  await ada.post(`${board.path}/deliver`, {})
  await expectAllToBeShownWhole(await openWall(open, ada))
})
