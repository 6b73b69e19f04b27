// The main journey in a system's own Firefox, which Playwright drives only up to its version 1.64.
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { firefox } from 'playwright-firefox-driver'
import { afterAll, expect, test } from 'vitest'
import { PASSWORD } from '#test/support/client.ts'
import { animation } from '#test/support/pictures.ts'
import { sharedApp } from '#test/support/shared-app.ts'

const onPath = ['firefox-esr', 'firefox'].flatMap((name) =>
  process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
)
const executablePath = process.env.FIREFOX_PATH || onPath.find(existsSync)
if (!executablePath) throw new Error('Install Firefox, or name it in FIREFOX_PATH.')

const app = await sharedApp()
const browser = await firefox.launch({
  channel: 'moz-firefox',
  executablePath,
  // Tests talk to loopback only.
  firefoxUserPrefs: { 'network.dns.disabled': true, 'network.proxy.type': 0 },
})
afterAll(() => browser.close())

const faults = []
const button = (scope, name) => scope.getByRole('button', { name, exact: true })
const cards = (page) =>
  page.getByRole('region', { name: 'Kudos', exact: true }).getByRole('article')
const eventually = (ask) => expect.poll(ask, { timeout: 20_000 })
const shows = (page, texts) =>
  eventually(() => cards(page).allTextContents()).toEqual(
    texts.map((it) => expect.stringMatching(it)),
  )

async function signUp(firstName, lastName) {
  const page = await (await browser.newContext()).newPage()
  page.on('pageerror', (error) => faults.push(error.message))
  await page.goto(`${app.url}/login?mode=register`, { waitUntil: 'networkidle' })
  const fields = { firstName, lastName, email: `${lastName}@example.com`, password: PASSWORD }
  for (const [name, value] of Object.entries(fields)) await page.fill(`[name=${name}]`, value)
  await button(page, 'Sign up').click()
  await page.getByRole('link', { name: 'Give kudos' }).waitFor()
  return page
}

async function write(page, to, message) {
  await page.getByRole('link', { name: 'Give kudos' }).click()
  await page.getByRole('combobox', { name: 'Add people' }).pressSequentially(to)
  await page.keyboard.press('Enter')
  await page.getByRole('button', { name: /^Remove/ }).waitFor()
  await page.getByLabel('Message').fill(message)
}

test('two people sign up, thank each other, reply, search and sort, all of it live', async () => {
  const [zoe, celine] = [await signUp('Zoë', 'Young'), await signUp('Céline', 'Dubois')]
  await write(celine, 'zoe', 'Thanks for the review')
  const picture = { name: 'a.gif', mimeType: 'image/gif', buffer: await animation() }
  await celine.getByLabel('Picture', { exact: true }).setInputFiles(picture)
  await button(celine, 'Send kudos').click()
  await shows(zoe, [/Thanks for the review/])
  await eventually(() => zoe.locator('picture img').evaluate((it) => it.naturalWidth)).toBe(40)

  await write(zoe, 'celine', 'Merci beaucoup')
  await button(zoe, 'Send kudos').click()
  await shows(celine, [/Merci/, /Thanks/])
  await cards(celine)
    .first()
    .getByRole('link', { name: /comment/i })
    .click()
  await celine.keyboard.type('De rien')
  await celine.keyboard.press('Control+Enter')
  await shows(zoe, [/Merci.*De rien/, /Thanks/])

  await zoe.getByLabel('Sort').selectOption('sender')
  await shows(zoe, [/Thanks/, /Merci/])
  await zoe.getByLabel('Search kudos').pressSequentially('beaucoup')
  await shows(zoe, [/Merci/])
  await button(zoe, 'Sign out').click()
  await eventually(() => zoe.url()).toBe(`${app.url}/login`)
  expect(faults).toEqual([])
})
