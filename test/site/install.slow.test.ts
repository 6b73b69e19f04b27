import { execSync, spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { launch } from '#test/support/app.ts'
import { scratchFolder, until } from '#test/support/basics.ts'
import { Client } from '#test/support/client.ts'
import { OPERATOR_ENV as env, stopAppIn } from '#test/support/operator.ts'

const shellWith = (PATH) => (command, cwd) =>
  execSync(command, { cwd, env: { ...env, PATH }, encoding: 'utf8', stdio: 'pipe' }).trim()

const tools = scratchFolder()
const packed = join(tools, shellWith(env.PATH)(`npm pack --silent --pack-destination ${tools}`))
shellWith(env.PATH)('npm install --no-audit npm@12', tools)
const WITH_NPM_12 = [join(tools, 'node_modules/.bin'), dirname(process.execPath), env.PATH].join(
  ':',
)

test('the packed file has the code and the types of each export', () => {
  const files = shellWith(env.PATH)(`tar -tzf ${packed}`).split('\n')
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'))
  for (const path of [exports['.'], exports['./pulse']].flatMap(Object.values))
    expect(files).toContain(join('package', path))
})

test.each([
  ['the packed file', packed, env.PATH],
  ['the packed file with npm 12 and Node 24', packed, WITH_NPM_12],
  ['a git URL', `git+file://${resolve('.')}`, env.PATH],
])('installed from %s, npx kudos start runs the main job', async (_, source, PATH) => {
  const folder = scratchFolder()
  const sh = shellWith(PATH)
  sh(`npm install --no-audit ${source}`, folder)
  if (PATH === WITH_NPM_12) expectAdviceForOldNode(folder)
  const run = launch(['--no-install', 'kudos', 'start'], { ...env, PATH, PORT: '0' }, folder, 'npx')
  const url = await until(() => /running at (\S+)/.exec(run.stdout)?.[1], 120_000)
  try {
    const [ada, bo] = [await new Client(url).signUp('Ada'), await new Client(url).signUp('Bo')]
    using stream = await bo.listen()
    await ada.thank(JSON.parse((await ada.get('/home/people')).text).people[0], 'Installed')
    await stream.sees('Installed')
    expect(await bo.messages({ filter: 'install' })).toEqual(['Installed'])
    expect(
      (await bo.get(/\/assets\/[^"]+\.css/.exec((await bo.get('/home')).text)[0])).status,
    ).toBe(200)

    writeFileSync(join(folder, 'staff.csv'), 'Email,Name\ncy@example.com,Cy Dunn')
    expect(sh('npx --no-install kudos people import staff.csv', folder)).toContain('1 new')
    expect(
      sh(`node --input-type=module -e "console.log(import.meta.resolve('kudos/pulse'))"`, folder),
    ).toMatch(/pulse\.js$/)
  } finally {
    stopAppIn(join(folder, 'data'))
    await run.ended
  }
})

/** npm 12 runs no install script, so there is no bundled Node to hand over to. */
function expectAdviceForOldNode(folder) {
  const asNode22 = "data:text/javascript,Object.defineProperty(process,'version',{value:'v22.0.0'})"
  const args = ['--import', asNode22, 'node_modules/.bin/kudos', '--help']
  expect(spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Install Node 24'),
  })
}
