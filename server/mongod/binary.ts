import { spawnSync } from 'node:child_process'
import { mkdir, mkdtemp, rename, rm } from 'node:fs/promises'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { messageOf, OperatorError } from '#app/platform/operator-error.ts'
import type { Settings } from '#app/platform/settings/settings.server.ts'

export type Binary = { path: string; series: string }
export type BinarySettings = Pick<Settings, 'MONGOD_BINARY' | 'MONGOD_SOURCE'>

/** Best first. Each `load` gives a function that puts a mongod in a scratch folder. */
const DOWNLOADS = [
  { series: '8.0', load: () => import('./download-official.ts') },
  { series: '6.0', load: () => import('./download-wheel.ts') },
]

/** Finds a mongod, or fetches one. Existing data names the `series` that it needs. */
export async function requireBinary(settings: BinarySettings, series?: string): Promise<Binary> {
  if (settings.MONGOD_BINARY) return requireNamed(settings.MONGOD_BINARY, series)

  for (const path of ['mongod', ...DOWNLOADS.map((each) => cachePath(each.series))]) {
    const binary = inspect(path)
    if (binary && fits(binary, series)) return binary
  }

  const faults: string[] = []
  for (const source of DOWNLOADS.slice(settings.MONGOD_SOURCE === 'pypi' ? 1 : 0)) {
    if (series && series !== source.series) continue
    try {
      return await fetchInto(cachePath(source.series), (await source.load()).download)
    } catch (error) {
      faults.push(`MongoDB ${source.series} could not be downloaded: ${messageOf(error)}`)
      console.error(faults.at(-1))
    }
  }
  throw new OperatorError(
    `Kudos needs MongoDB ${series ?? '8.0'} and found none. Install it and put mongod on PATH ` +
      'or in MONGOD_BINARY, or set DATABASE_URL to a replica set.',
  )
}

function requireNamed(path: string, series?: string): Binary {
  const binary = inspect(path)
  if (!binary) throw new OperatorError(`MONGOD_BINARY is ${path}, which does not run as a mongod.`)
  if (fits(binary, series)) return binary
  throw new OperatorError(
    `MONGOD_BINARY is MongoDB ${binary.series}, but ` +
      (series
        ? `this data folder was written by ${series}. Keep using that; to upgrade, back up and restore into a new folder.`
        : 'Kudos needs 6.0 or later.'),
  )
}

function fits(binary: Binary, series?: string): boolean {
  return series ? binary.series === series : parseInt(binary.series) >= 6
}

function inspect(path: string): Binary | undefined {
  const { stdout } = spawnSync(path, ['--version'], { encoding: 'utf8', timeout: 20_000 })
  const series = /db version v(\d+\.\d+)/.exec(stdout ?? '')?.[1]
  return series ? { path, series } : undefined
}

function cachePath(series: string): string {
  const cache = process.env.XDG_CACHE_HOME || join(homedir(), '.cache')
  return join(cache, 'kudos', `mongod-${series}${process.platform === 'win32' ? '.exe' : ''}`)
}

/** The cache gets a binary only when it is whole and runs, so a cut download leaves no trace. */
async function fetchInto(
  path: string,
  download: (scratch: string) => Promise<string>,
): Promise<Binary> {
  await mkdir(join(path, '..'), { recursive: true })
  const scratch = await mkdtemp(`${path}.`)
  try {
    const binary = inspect(await download(scratch))
    if (!binary) throw new Error('it does not run on this system')
    await rename(binary.path, path)
    return { ...binary, path }
  } finally {
    await rm(scratch, { recursive: true, force: true })
  }
}
