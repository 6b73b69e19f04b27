import { execSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { launch } from '#test/support/app.ts'
import { scratchFolder, until } from '#test/support/basics.ts'
import { Client } from '#test/support/client.ts'

// As an operator's shell has it: without the checkout's own Node, or npm's variables for this script.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(registry|cache))|NODE_ENV|VITEST)/.test(name),
  ),
)
env.PATH = env.PATH.split(':')
  .filter((folder) => !folder.includes('node_modules'))
  .join(':')
const sh = (command, cwd) => execSync(command, { cwd, env, encoding: 'utf8', stdio: 'pipe' }).trim()

test.each([
  [
    'the packed file',
    (folder) => join(folder, sh(`npm pack --silent --pack-destination ${folder}`)),
  ],
  ['a git URL', () => `git+file://${resolve('.')}`],
])('installed from %s, npx kudos start runs the main job', async (_, sourceIn) => {
  const folder = scratchFolder()
  sh(`npm install --no-audit ${sourceIn(scratchFolder())}`, folder)
  const run = launch(['--no-install', 'kudos', 'start'], { ...env, PORT: '0' }, folder, 'npx')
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
    // npx passes no signal on, so the app is found by its claim on the data folder.
    process.kill(Number(/app\.(\d+)/.exec(sh('ls data/claims', folder))[1]))
    await run.ended
  }
})
