import { setImmediate as nextTurn } from 'node:timers/promises'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'
import { SharedReads } from '#app/platform/http/shared-reads.server.ts'

setFlagsFromString('--expose-gc')
const collectGarbage = runInNewContext('gc')

test('a result that has been replaced takes no memory', async () => {
  let version = 0
  const pulse = { $health: () => ({ replicationStatus: 'connected' }), $version: () => version }
  const reads = new SharedReads(pulse)
  const watched = async () => new WeakRef(await reads.get('page', ['Kudo'], async () => ({})))
  const first = await watched()
  version++
  const second = await watched()
  await nextTurn()
  collectGarbage()
  expect(first.deref()).toBeUndefined()
  expect(await reads.get('page', ['Kudo'], async () => 'read again')).toBe(second.deref())
})
