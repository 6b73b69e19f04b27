// Finds a Node that can run Kudos. It is plain JavaScript that Node 20 understands.
import { spawnSync } from 'node:child_process'
import { createRequire } from 'node:module'

const NEEDED = 24

/** @type {(version: string) => boolean} */
export const isNewEnough = (version) => parseInt(version.replace('v', '')) >= NEEDED

/**
 * The Node that is running, or else the optional one that npm installs with Kudos.
 * @returns {string | undefined}
 */
function findNode() {
  if (isNewEnough(process.version)) return process.execPath
  try {
    const name = `node/bin/node${process.platform === 'win32' ? '.exe' : ''}`
    const path = createRequire(import.meta.url).resolve(name)
    return isNewEnough(spawnSync(path, ['--version'], { encoding: 'utf8' }).stdout)
      ? path
      : undefined
  } catch {
    return undefined
  }
}

/** @returns {string} */
export function requireNode() {
  const node = findNode()
  if (node) return node
  console.error(
    `Kudos needs Node ${NEEDED} or later, and this is Node ${process.versions.node}. ` +
      `Install Node ${NEEDED} from https://nodejs.org, and try again.\n` +
      'Kudos can bring its own, but that one is missing: npm blocked its install script, or it has no build for this platform.',
  )
  process.exit(1)
}
