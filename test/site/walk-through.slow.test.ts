// Follows the manual's "Add a live feature" in a copy of the checkout.
import { execFileSync, spawnSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { scratchFolder } from '#test/support/basics.ts'

const copy = scratchFolder()

function copyCheckout() {
  const files = execFileSync('git', ['ls-files', '-zco', '--exclude-standard'], {
    encoding: 'utf8',
  })
  for (const file of files.split('\0').filter(existsSync)) cpSync(file, join(copy, file))
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'))
}

/** The block's first line is a comment with the file's path. */
function addFile(block) {
  const [, path, text] = /^\/\/ (\S+)\n(.*)/s.exec(block)
  mkdirSync(dirname(join(copy, path)), { recursive: true })
  writeFileSync(join(copy, path), text)
}

function addLines(block) {
  for (const [, path, hunk] of block.matchAll(/^@@ (\S+) @@\n((?:[+ ].*\n)+)/gm)) {
    const before = hunk.replace(/^\+.*\n/gm, '').replace(/^ /gm, '')
    const parts = readFileSync(join(copy, path), 'utf8').split(before)
    expect(parts, `${path} has these lines once:\n${before}`).toHaveLength(2)
    writeFileSync(join(copy, path), parts.join(hunk.replace(/^[+ ]/gm, '')))
  }
}

test('the walk-through gives a feature that is live, and passes every check', () => {
  const manual = readFileSync('docs/contributing.md', 'utf8')
  const [section] = /^## Add a live feature.*?^## /ms.exec(manual)
  let printed = ''
  const run = (script) => {
    const { status, output } = spawnSync('bash', ['-ec', script], { cwd: copy, encoding: 'utf8' })
    printed += output.join('')
    expect(status, printed).toBe(0)
  }

  copyCheckout()
  const steps = { ts: addFile, tsx: addFile, diff: addLines, sh: run }
  for (const [, kind, block] of section.matchAll(/^```(\w+)\n(.*?)^```/gms)) steps[kind](block)
  expect(printed).toContain('1 passed')
})
