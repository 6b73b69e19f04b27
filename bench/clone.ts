import { execFileSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { parseSettings } from '#app/platform/settings/settings.server.ts'
import { requireBinary } from '#server/mongod/binary.ts'
import { launch } from '#test/support/app.ts'
import { scratchFolder, until } from '#test/support/basics.ts'
import { OPERATOR_ENV, stopAppIn } from '#test/support/operator.ts'
import { EARLIER } from './earlier.ts'
import { timed } from './http.ts'
import { compare } from './table.ts'

const TARGET = { atMost: 0.85 }
const PATIENCE_MS = 900_000

type Start = { seconds: number; megabytes: number }

/** `npm start` in a new clone of the last commit, and in one of the earlier. */
export async function clone(): Promise<void> {
  const { MONGOD_BINARY, MONGOD_SOURCE } = process.env
  const { path } = await requireBinary(parseSettings({ MONGOD_BINARY, MONGOD_SOURCE }))
  const ours = [await firstStart('HEAD', path)]
  const theirs = [await firstStart(EARLIER, path), await firstStart(EARLIER, path)]
  ours.push(await firstStart('HEAD', path))

  const row = (work: string, figure: keyof Start, unit: string): void => {
    const best = (starts: Start[]): number => Math.min(...starts.map((start) => start[figure]))
    compare(work, best(ours), [EARLIER, best(theirs)], unit, TARGET)
  }
  row('A fresh clone, from `npm start` to the first page', 'seconds', 's')
  row('Its `node_modules`', 'megabytes', 'MB')
}

/** On the system's Node, with an empty npm cache, and with MongoDB at hand. */
async function firstStart(commit: string, mongod: string): Promise<Start> {
  const scratch = scratchFolder()
  const [folder, data] = [join(scratch, 'kudos'), join(scratch, 'data')]
  const hash = output('git', 'rev-parse', commit)
  output('git', 'clone', '--quiet', '--no-checkout', '.', folder)
  output('git', '-C', folder, 'checkout', '--quiet', hash)
  const env = {
    ...OPERATOR_ENV,
    npm_config_cache: join(scratch, 'npm'),
    MONGOD_BINARY: mongod,
    DATABASE_URL: '',
    KUDOS_DATA_DIR: data,
    PORT: '0',
  }

  const startedAt = performance.now()
  const run = launch(['start'], env, folder, 'npm')
  const url = await until(() => {
    if (run.child.exitCode !== null) throw new Error(`${commit} did not start:\n${run.stderr}`)
    return /running at (\S+)/.exec(run.stdout)?.[1]
  }, PATIENCE_MS)
  try {
    await timed(`${url}/login`)
    const seconds = (performance.now() - startedAt) / 1000
    const megabytes = parseInt(output('du', '-sk', join(folder, 'node_modules'))) / 1024
    console.error(`  ${commit}: ${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`)
    return { seconds, megabytes }
  } finally {
    stopAppIn(data)
    await run.ended
    rmSync(scratch, { recursive: true })
  }
}

function output(program: string, ...args: string[]): string {
  return execFileSync(program, args, { encoding: 'utf8' }).trim()
}
