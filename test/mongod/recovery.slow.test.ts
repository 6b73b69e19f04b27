import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { MongoClient } from 'mongodb'
import { expect, test } from 'vitest'
import { isAlive } from '#server/mongod/processes.ts'
import { App, kudos } from '#test/support/app.ts'
import { until } from '#test/support/basics.ts'
import { expectRefusal, occupy } from '#test/support/starting.ts'

test('the embedded MongoDB keeps its data through a stop, a kill, a crash and a taken port', async () => {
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
})

test('an unreachable DATABASE_URL says what to do, without its password', async () => {
  await using server = await occupy(0)
  await expectRefusal(
    { DATABASE_URL: `mongodb://me:hunter2@127.0.0.1:${server.address().port}` },
    /cannot reach.*unset DATABASE_URL/s,
  )
})
