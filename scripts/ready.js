// Installs and builds, but only what is out of date. It runs before any dependency exists,
// so it is plain JavaScript that Node 20 understands. It prints to standard error alone.
import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs'
import { realpathSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { isNewEnough, requireNode } from './node.js'

/** With these, npm's scripts run on the bundled Node and not on the system's. */
const LINKS = ['node', 'node.cmd', 'node.ps1'].map((name) => join('node_modules', '.bin', name))
/**
 * 75 MB that an install leaves and nothing loads: the download that the bundled Node was taken
 * from, and a build for another platform, which npm unpacks since it has bundled dependencies.
 */
const LEFTOVERS = ['node_modules/node/node_modules', 'node_modules/@tailwindcss/oxide-wasm32-wasi']
const STAMP = 'build/sources.sha256'
const EMITTED_FROM = [
  'locales',
  'prisma/schema.prisma',
  'scripts/emit-contract.ts',
  'scripts/emit-emoji.ts',
  'scripts/emit-messages.ts',
  'scripts/emoji',
  'scripts/messages',
  'package-lock.json',
]
const SOURCES = [
  'app',
  'server',
  'public',
  'prisma/migrations',
  'scripts/build.ts',
  'scripts/compress-assets.ts',
  'scripts/emit-types.ts',
  'scripts/steps.ts',
  'scripts/used-icons.ts',
  'remix.config.js',
  'vite.config.ts',
]

/** @type {(file: string) => Record<string, { version?: string, optional?: boolean }>} */
const packagesIn = (file) => JSON.parse(readFileSync(file, 'utf8')).packages

/** @type {(path: string) => boolean} */
const isBundled = (path) =>
  existsSync('node_modules') && path.startsWith(realpathSync('node_modules'))

/**
 * Once the links exist, this runs on the bundled Node, and only npm knows of the system's.
 * @returns {boolean}
 */
function isSystemNodeEnough() {
  if (!isBundled(process.execPath)) return isNewEnough(process.version)
  const { npm_node_execpath: path, npm_config_user_agent: agent = '' } = process.env
  return Boolean(path && !isBundled(path)) && isNewEnough(agent.split('node/')[1] ?? '')
}

/** @returns {boolean} */
function isInstalled() {
  const record = 'node_modules/.package-lock.json'
  if (!existsSync(record) || !(isNewEnough(process.version) || LINKS.some(existsSync))) return false
  const installed = packagesIn(record)
  return Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional }]) =>
      !path || (installed[path] ? installed[path].version === version : optional),
  )
}

/** @type {(path: string) => string[]} */
const filesIn = (path) =>
  statSync(path).isDirectory()
    ? readdirSync(path).flatMap((name) => filesIn(join(path, name)))
    : [path]

/** @type {(paths: string[]) => string} */
function hashOf(paths) {
  const hash = createHash('sha256')
  for (const file of paths.flatMap(filesIn).sort()) hash.update(file).update(readFileSync(file))
  return hash.digest('hex')
}

/** @type {(label: string, command: string) => void} */
function run(label, command) {
  console.error(`${label}…`)
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] })
  if (status === 0) return
  console.error(`${label} failed. To see why, run: ${command}`)
  process.exit(1)
}

// npm calls this itself at the end of an install, which must not then start another.
if (process.env.npm_lifecycle_event !== 'prepare' && !isInstalled()) {
  // Windows cannot delete a program that is running, as `npm ci` would.
  const install =
    process.platform === 'win32' && isBundled(process.execPath) ? 'install --no-save' : 'ci'
  // Only the bundled Node needs its install script.
  const scripts = isSystemNodeEnough() ? ' --ignore-scripts' : ''
  run(
    'Installing dependencies',
    `npm ${install} --include=dev --no-audit --loglevel=error${scripts}`,
  )
}
if (isSystemNodeEnough()) for (const link of LINKS) rmSync(link, { force: true })
// Windows cannot delete them, since one is a hard link to the Node that may be running.
if (process.platform !== 'win32')
  for (const folder of LEFTOVERS) rmSync(folder, { recursive: true, force: true })
const node = requireNode()

// `npm run dev` runs the source, so it needs only the build's first step, and its stamp's first
// part.
const [label, script, stamp] =
  process.env.npm_lifecycle_event === 'predev'
    ? ['Reading the schema', 'emit', hashOf(EMITTED_FROM)]
    : ['Building', 'build', `${hashOf(EMITTED_FROM)} ${hashOf(SOURCES)}`]
const isBuilt = [STAMP, 'prisma/generated', 'generated'].every(existsSync)
if (!isBuilt || !readFileSync(STAMP, 'utf8').startsWith(stamp)) {
  run(label, `"${node}" scripts/${script}.ts`)
  mkdirSync('build', { recursive: true })
  writeFileSync(STAMP, stamp)
}
