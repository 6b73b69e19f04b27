import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from '@playwright/test'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome']

/** The browser for tests: `CHROMIUM_PATH`, one on `PATH`, or the one that Playwright downloaded. */
export function findChromium(): string | undefined {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
  return process.env.CHROMIUM_PATH || [...onPath, chromium.executablePath()].find(existsSync)
}
