import { expect, test } from 'vitest'
import { readTogether } from '#app/platform/database/together.server.ts'
import { until } from '#test/support/basics.ts'

test('calls at one time share a read, but never one that has begun, or that is of another database', async () => {
  const reads = []
  const read = readTogether((db, keys) => {
    const { promise, ...ends } = Promise.withResolvers()
    reads.push({ db, keys: [...keys], ...ends })
    return promise
  })
  const [db, other] = [{ name: 'one' }, { name: 'other' }]
  const first = Promise.allSettled([read(db, 'a'), read(db, 'b', 'c')])
  await until(() => reads.length === 1)
  const later = Promise.all([read(db, 'a'), read(other, 'z')])
  await until(() => reads.length === 3)
  expect(reads.map(({ db, keys }) => `${db.name}: ${keys}`).sort()).toEqual([
    'one: a',
    'one: a,b,c',
    'other: z',
  ])

  reads[0].reject(new Error('away'))
  for (const { db, resolve } of reads.slice(1)) resolve(db.name)
  expect((await first).map(({ status }) => status)).toEqual(['rejected', 'rejected'])
  expect(await later).toEqual(['one', 'other'])
})
