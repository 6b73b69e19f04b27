#!/usr/bin/env node
// The installed command. On an older Node, it hands over to the one that is installed with Kudos.
import { spawn } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { requireNode } from './node.js'

const cli = new URL('../build/cli/cli.js', import.meta.url)
const node = requireNode()

if (node === process.execPath) {
  await import(cli.href)
} else {
  const child = spawn(node, [fileURLToPath(cli), ...process.argv.slice(2)], { stdio: 'inherit' })
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']))
    process.on(signal, () => child.kill(signal))
  child.on('exit', (code) => process.exit(code ?? 1))
}
