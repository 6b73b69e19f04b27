#!/usr/bin/env node
// The installed command. On an older Node, it hands over to the Node 24 that is installed with Kudos.
import { spawn } from 'node:child_process'
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'

const cli = new URL('../build/cli/cli.js', import.meta.url)

if (parseInt(process.versions.node) >= 24) {
  await import(cli.href)
} else {
  const node = createRequire(import.meta.url).resolve(
    `node/bin/node${process.platform === 'win32' ? '.exe' : ''}`,
  )
  const child = spawn(node, [fileURLToPath(cli), ...process.argv.slice(2)], { stdio: 'inherit' })
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']))
    process.on(signal, () => child.kill(signal))
  child.on('exit', (code) => process.exit(code ?? 1))
}
