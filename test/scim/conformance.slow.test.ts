import { execFileSync, spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratchFolder } from '#test/support/basics.ts'
import { directoryOf } from '#test/support/scim.ts'
import { sharedApp } from '#test/support/shared-app.ts'

const app = await sharedApp({ LOG_LEVEL: 'warn' })

test('scim2-tester reports no error', async () => {
  await app.member('Ada')
  const { key } = await directoryOf(app)
  const venv = scratchFolder()
  execFileSync('python3', ['-m', 'venv', venv])
  execFileSync(join(venv, 'bin/pip'), ['install', '-q', 'scim2-cli==0.6.0', 'scim2-tester==0.6.5'])

  const { stdout, stderr } = spawnSync(
    join(venv, 'bin/scim2'),
    ['-u', `${app.url}/scim/v2`, 'test', '-v'],
    {
      env: { SCIM_CLI_HEADERS: `Authorization: Bearer ${key}` },
      encoding: 'utf8',
    },
  )
  // It exits with 1 for a result that is merely acceptable too.
  expect(stdout.match(/^(ERROR|CRITICAL).*\n.*/gm)).toBeNull()
  expect(stdout.match(/^SUCCESS/gm)?.length, stderr).toBeGreaterThan(40)
})
