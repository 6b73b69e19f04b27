// Runs the quick tests, or with `--slow` the others. Names such as `mail feed` pick folders or files.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { globSync, readFileSync } from 'node:fs'
import { parseArgs } from 'node:util'
import setup from '#test/support/global-setup.ts'
import { ensureBrowser } from './ensure-browser.ts'

const { values, positionals } = parseArgs({
  options: { slow: { type: 'boolean', default: false } },
  allowPositionals: true,
})
const prefixes = positionals.map((name) => `test/${name.replace(/^test\//, '')}`)
const filesOf = (kind: string): string[] =>
  globSync(`test/*/*.${kind}.ts`).map((file) => file.replaceAll('\\', '/'))

const tests = filesOf('test').filter((file) => file.includes('.slow.') === values.slow)
const hasSlowTag = (file: string): boolean => readFileSync(file, 'utf8').includes('@slow')
const specs = values.slow ? filesOf('spec').filter(hasSlowTag) : filesOf('spec')
const [vitest, playwright] = values.slow
  ? ['vitest run --project slow', 'playwright test --grep @slow']
  : ['vitest run --project quick', 'playwright test --grep-invert @slow']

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
  const isGreen = (await run(vitest, tests)) && (await run(playwright, specs))
  process.exitCode = isGreen ? 0 : 1
} finally {
  await tearDown()
}
