import { readdirSync } from 'node:fs'
import { join } from 'node:path'

const OURS = /^(npm_(?!config_(registry|cache))|NODE_ENV|VITEST)/

/** As an operator's shell has it: without the checkout's own Node, or npm's variables for a script. */
export const OPERATOR_ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OURS.test(name))),
  PATH: String(process.env.PATH)
    .split(':')
    .filter((folder) => !folder.includes('node_modules'))
    .join(':'),
}

/** npm and npx may pass no signal on, so the app is found by its claim on the data folder. */
export function stopAppIn(dataDir: string): void {
  const claim = readdirSync(join(dataDir, 'claims')).find((name) => name.startsWith('app.'))
  process.kill(Number(claim?.split('.')[1]))
}
