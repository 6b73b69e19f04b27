import { readFileSync } from 'node:fs'
import { test as base, expect } from '@playwright/test'
import { App } from './app.ts'
import { HostedApp } from './hosted-app.ts'

export { expect }

export const test = base.extend({
  env: [{}, { option: true }],
  hasOwnProcess: [false, { option: true }],

  app: async ({ env, hasOwnProcess }, use) => {
    const app = await (hasOwnProcess ? App : HostedApp).start(env)
    await use(app)
    await app[Symbol.asyncDispose]()
  },

  /**
   * Opens a browser of its own for someone, or for a guest. A script error on any page fails the
   * test.
   */
  open: async ({ app, browser }, use) => {
    const contexts = []
    const faults = []
    await use(async (client, path = '/home', options = {}) => {
      const context = await browser.newContext({ baseURL: app.url, ...options })
      contexts.push(context)
      context.on('weberror', (error) => faults.push(error.error().message))
      context.on(
        'console',
        (message) => /Content Security/.test(message.text()) && faults.push(message.text()),
      )
      await context.addCookies(
        [...(client?.cookies ?? [])]
          .filter(([name]) => name !== 'kudos-notice')
          .map(([name, value]) => ({ name, value, url: app.url })),
      )
      const page = await context.newPage()
      await page.goto(path)
      if (options.javaScriptEnabled !== false) await hydrated(page)
      return page
    })
    await Promise.all(contexts.map((context) => context.close()))
    expect(faults).toEqual([])
  },
})

export function hydrated(page) {
  return page.waitForFunction(() =>
    Object.keys(globalThis.document.querySelector('main')).some((key) => key.startsWith('__react')),
  )
}

export const cards = (page) =>
  page.getByRole('region', { name: 'Kudos', exact: true }).getByRole('article')
export const team = (page) => page.getByRole('region', { name: 'Thank a teammate' })
export const button = (scope, name) => scope.getByRole('button', { name, exact: true })
export const link = (scope, name) => scope.getByRole('link', { name, exact: true })

export const scrollTo = (element) =>
  element.evaluate((it) => it.scrollIntoView({ block: 'center' }))

export async function fill(page, fields) {
  for (const [label, value] of Object.entries(fields))
    await page.getByLabel(label, { exact: true }).fill(value)
}

/** Keeps the page's next POST from the server, until the function that it gives is called. */
export async function holdNextPost(page, then = (route) => route.continue()) {
  const { promise: held, resolve } = Promise.withResolvers()
  let isTaken = false
  await page.route('**/*', (route) => {
    if (isTaken || route.request().method() !== 'POST') return route.fallback()
    isTaken = true
    resolve(route)
  })
  return async () => then(await held)
}

const AXE = readFileSync(new URL(import.meta.resolve('axe-core/axe.min.js')), 'utf8')
/** Only colours differ in the dark. */
const RULES = { light: {}, dark: { runOnly: ['color-contrast', 'link-in-text-block'] } }

/** Those that iOS would zoom in on. */
export function smallFieldsOn(page) {
  return page
    .locator('input, select, textarea')
    .evaluateAll((fields) =>
      fields
        .filter((field) => parseFloat(globalThis.getComputedStyle(field).fontSize) < 16)
        .map((field) => field.name),
    )
}

/** Wide and at 360 px, light and dark: no axe violation, sideways scrolling or small field. */
export async function expectAccessible(page) {
  await page.evaluate(AXE)
  for (const width of [1280, 360]) {
    await page.setViewportSize({ width, height: 800 })
    for (const colorScheme of ['light', 'dark']) {
      await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' })
      const found = await page.evaluate(async (rules) => {
        const { violations } = await globalThis.axe.run({ ...rules, resultTypes: ['violations'] })
        return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)
      }, RULES[colorScheme])
      expect(found, `${page.url()} at ${width}, ${colorScheme}`).toEqual([])
    }
    expect(
      await page.evaluate('document.documentElement.scrollWidth'),
      page.url(),
    ).toBeLessThanOrEqual(width)
  }
  expect(await smallFieldsOn(page), page.url()).toEqual([])
}
