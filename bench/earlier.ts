import { execSync } from 'node:child_process'
import { existsSync, mkdirSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { App } from '#test/support/app.ts'

/** The commit to compare with: the last release, unless BENCH_AGAINST names another. */
export const EARLIER = process.env.BENCH_AGAINST ?? '15a80cf'

/** Builds that commit from git, once, and gives its command. */
function earlierCommand(): string {
  const commit = execSync(`git rev-parse ${EARLIER}`, { encoding: 'utf8' }).trim()
  const cwd = join(tmpdir(), `kudos-${commit}`)
  if (!existsSync(join(cwd, 'build/sources.sha256'))) {
    console.error(`Building ${EARLIER}…`)
    mkdirSync(cwd, { recursive: true })
    execSync('tar -x', { cwd, input: execSync(`git archive ${commit}`, { maxBuffer: 2 ** 30 }) })
    execSync('node scripts/ready.js', { cwd, stdio: ['ignore', 2, 2] })
  }
  return join(cwd, 'build/cli/cli.js')
}

/** The earlier commit's server and commands, on the same Node as ours. */
export class EarlierApp extends App {
  protected override get cli(): string {
    return earlierCommand()
  }
}
