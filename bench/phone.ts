import { type Browser, chromium } from '@playwright/test'
import { findChromium } from '../scripts/chromium.ts'
import { type Company, openCompany } from './companies.ts'
import { EARLIER, EarlierApp } from './earlier.ts'
import { compare, median } from './table.ts'

const ROUNDS = 5
const SCREEN = { viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true }
const CPU_SLOWDOWN = 4
const NETWORK = {
  offline: false,
  latency: 150,
  downloadThroughput: 1_600_000 / 8,
  uploadThroughput: 750_000 / 8,
}
/** From when the scripts have taken over until the tap, as someone looks at the feed. */
const LOOKING_MS = 2000

/** By the page's own clock: from the tap until the frame that shows the form has been drawn. */
const START_CLOCK = `void (window.opening = new Promise((resolve) =>
  addEventListener('click', ({ timeStamp }) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector('dialog[open] textarea')) return
      observer.disconnect()
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)))
    })
    observer.observe(document.body, { childList: true, subtree: true })
  }, { capture: true, once: true })))`

/** From "Give kudos" to the form on a slow phone, for this build and the earlier one in turn. */
export async function phone(mongoUrl: string): Promise<void> {
  await using stack = new AsyncDisposableStack()
  const ours = await openCompany(mongoUrl, 'usual')
  stack.use(ours.app)
  const theirs = await openCompany(mongoUrl, 'usual', {}, EarlierApp)
  stack.use(theirs.app)
  const browser = stack.use(await chromium.launch({ executablePath: findChromium() }))

  const now: number[] = []
  const before: number[] = []
  // The first round warms up.
  for (let round = 0; round <= ROUNDS; round++) {
    now.push(await timeToForm(browser, ours))
    before.push(await timeToForm(browser, theirs))
  }
  compare(
    '"Give kudos" to the form, on a slow phone',
    median(now.slice(1)),
    [EARLIER, median(before.slice(1))],
    'ms',
    { atMost: 0.4 },
  )
}

/** Each visit starts with an empty cache. */
async function timeToForm(browser: Browser, { app, admin }: Company): Promise<number> {
  await using context = await browser.newContext(SCREEN)
  await context.addCookies(
    [...admin.cookies].map(([name, value]) => ({ name, value, url: app.url })),
  )
  const page = await context.newPage()
  const devtools = await context.newCDPSession(page)
  await devtools.send('Network.enable')
  await devtools.send('Network.emulateNetworkConditions', NETWORK)
  await devtools.send('Emulation.setCPUThrottlingRate', { rate: CPU_SLOWDOWN })

  await page.goto(`${app.url}/home`)
  // The link announces its shortcut once the scripts have taken over.
  const box = await page.locator('a[aria-keyshortcuts=g]:visible').boundingBox()
  if (!box) throw new Error('The feed has no "Give kudos".')
  await page.evaluate(START_CLOCK)
  await page.waitForTimeout(LOOKING_MS)
  await page.touchscreen.tap(box.x + box.width / 2, box.y + box.height / 2)
  return await page.evaluate<number>('window.opening')
}
