// `npm test` runs all but the slow tests. `npm test -- mail feed` runs those under these names.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { globSync } from 'node:fs'
import setup from '#test/support/global-setup.ts'
import { ensureBrowser } from './ensure-browser.ts'

const prefixes = process.argv.slice(2).map((name) => `test/${name.replace(/^test\//, '')}`)
const filesOf = (kind: string): string[] =>
  globSync(`test/*/*.${kind}.ts`)
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => !file.includes('.slow.'))

const [tests, specs] = [filesOf('test'), filesOf('spec')]
const unknown = prefixes.find((it) => ![...tests, ...specs].some((file) => file.startsWith(it)))
if (unknown) {
  console.error(`No test's path starts with ${unknown}.`)
  process.exit(1)
}

async function run(command: string, files: string[]): Promise<boolean> {
  const chosen = files.filter((file) => prefixes.some((prefix) => file.startsWith(prefix)))
  if (prefixes.length > 0 && chosen.length === 0) return true
  if (files === specs) ensureBrowser()
  const child = spawn([command, ...chosen].join(' '), { shell: true, stdio: 'inherit' })
  const [code] = await once(child, 'exit')
  return code === 0
}

const tearDown = await setup()
try {
  const isGreen =
    (await run('vitest run --project quick', tests)) && (await run('playwright test', specs))
  process.exitCode = isGreen ? 0 : 1
} finally {
  await tearDown()
}
