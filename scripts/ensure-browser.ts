import { spawnSync } from 'node:child_process'
import { findChromium } from './chromium.ts'

const isRoot = process.getuid?.() === 0
const DEBIAN = 'apt-get update -qq && apt-get install -y -qq chromium fonts-noto-color-emoji'
const PLAYWRIGHT = 'playwright install chromium'
// Where MongoDB's own download is out of reach, so is Playwright's.
const ways = [process.env.MONGOD_SOURCE !== 'pypi' && PLAYWRIGHT, isRoot && DEBIAN]

for (const command of ways) {
  if (!command || findChromium()) continue
  console.error(`The tests need Chromium. Running: ${command}`)
  spawnSync(command, {
    shell: true,
    stdio: ['ignore', 2, 2],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  })
}

if (!findChromium()) {
  console.error(`No Chromium was found. Run "npx ${PLAYWRIGHT}", or set CHROMIUM_PATH.`)
  process.exit(1)
}
