import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { MongoClient } from 'mongodb'
import { expect, test } from 'vitest'
import { parseSettings } from '#app/platform/settings/settings.server.ts'
import { requireBinary } from '#server/mongod/binary.ts'
import { freePort } from '#server/mongod/ports.ts'
import { isAlive } from '#server/mongod/processes.ts'
import { App, kudos } from '#test/support/app.ts'
import { newDatabaseUrl, scratchFolder, until } from '#test/support/basics.ts'

const occupy = async (port) => {
  const server = createServer((socket) => socket.destroy()).listen(port, '127.0.0.1')
  await once(server, 'listening')
  return server
}

test(
  'the embedded MongoDB keeps its data through a stop, a kill, a crash and a taken port',
  { timeout: 120_000 },
  async () => {
    await using app = await App.start({ DATABASE_URL: '', SESSION_SECRET: '' })
    const state = () => JSON.parse(readFileSync(join(app.folder, 'data/mongod.json'), 'utf8'))
    const ada = await app.guest().signUp('Ada')
    const isSignedIn = async () => (await ada.get('/home')).status === 200

    const stranger = new MongoClient(
      `mongodb://127.0.0.1:${state().port}/kudos?directConnection=true`,
    )
    await expect(stranger.db().collection('users').findOne()).rejects.toThrow(
      /requires authentication/,
    )
    await stranger.close()

    const second = await kudos(['start'], { PORT: '0' }, app.folder)
    expect([second.code, second.stderr]).toEqual([
      1,
      expect.stringContaining('give this one its own KUDOS_DATA_DIR'),
    ])
    expect((await app.command('api-key', 'create', 'beside')).code).toBe(0)
    expect(await isSignedIn()).toBe(true)

    await app.stop('SIGKILL')
    await app.start()
    expect(await isSignedIn()).toBe(true)

    process.kill(state().process.pid, 'SIGKILL')
    await expect.poll(async () => (await ada.get('/home')).status).toBe(503)
    await until(isSignedIn, 60_000)

    await app.stop()
    const { port, process: mongod } = state()
    expect(isAlive(mongod)).toBe(false)

    await using squatter = await occupy(port)
    await app.start()
    expect(state().port).not.toBe(squatter.address().port)
    expect(await isSignedIn()).toBe(true)
  },
)

test('two instances can start together on an empty database', async () => {
  const DATABASE_URL = newDatabaseUrl()
  const apps = await Promise.all([1, 2].map(() => App.start({ DATABASE_URL })))
  const ada = await apps[0].signUp('Ada')
  expect((await ada.at(apps[1].url).get('/home')).status).toBe(200)
  expect(await apps[0].db.collection('values').countDocuments()).toBe(5)
  await Promise.all(apps.map((app) => app[Symbol.asyncDispose]()))
})

async function expectRefusal(env, message, cwd) {
  const { code, stderr } = await kudos(['start'], { PORT: '0', ...env }, cwd)
  expect([code, stderr]).toEqual([1, expect.stringMatching(message)])
  expect(stderr).not.toMatch(/^\s+at |hunter2/m)
}

test('a taken PORT says what to do', async () => {
  await using server = await occupy(0)
  await expectRefusal({ PORT: String(server.address().port) }, /already in use.*set PORT/)
})

test('an unreachable DATABASE_URL says what to do, without its password', async () => {
  await using server = await occupy(0)
  await expectRefusal(
    { DATABASE_URL: `mongodb://me:hunter2@127.0.0.1:${server.address().port}` },
    /cannot reach.*unset DATABASE_URL/s,
  )
})

test('a DATABASE_URL that is no replica set says what to do', async () => {
  const port = await freePort()
  const { path } = await requireBinary(parseSettings({ MONGOD_BINARY: process.env.MONGOD_BINARY }))
  const mongod = spawn(
    path,
    [
      '--dbpath',
      scratchFolder(),
      '--port',
      String(port),
      '--bind_ip',
      '127.0.0.1',
      '--nounixsocket',
    ],
    { stdio: 'ignore' },
  )
  try {
    await (await MongoClient.connect(`mongodb://127.0.0.1:${port}`)).close()
    await expectRefusal(
      { DATABASE_URL: `mongodb://127.0.0.1:${port}` },
      /not a replica set.*--replSet/,
    )
  } finally {
    mongod.kill('SIGKILL')
  }
})

test('a bad setting is named, in the environment or in .env', async () => {
  await expectRefusal({ APP_URL: 'kudos.example' }, /^APP_URL must be/)
  const folder = scratchFolder()
  writeFileSync(join(folder, '.env'), '\ufeffKUDOS_RATE_LIMITS = "perhaps"\r\n')
  await expectRefusal({}, /^KUDOS_RATE_LIMITS must be on or off/, folder)
})
