import { expect, test } from 'vitest'
import { Ledger } from '#app/features/insights/ledger/ledger.server.ts'
import { App } from '#test/support/app.ts'
import { newDatabaseUrl, until } from '#test/support/basics.ts'
import { instanceOn, newDatabase } from '#test/support/database/pulse.ts'
import { openRelay } from '#test/support/database/relay.ts'
import { daysAgo, openInsights, readsAround, sent } from './counting.ts'

test('the year is read with no view, through an outage, and a view then reads nothing', async () => {
  const [middle, first] = [daysAgo(180), daysAgo(364)]
  const reads = []
  let failures = 0
  const { total } = await openInsights([sent(first), sent(middle), sent(daysAgo(1))], (command) => {
    // This cuts the connection. The driver itself tries only twice.
    if (readsAround(middle, command) && failures < 3) {
      failures++
      throw new Error('Away')
    }
    if (command.find === 'kudos') reads.push(command)
  })
  await until(() => reads.some((command) => readsAround(first, command)))
  expect(failures).toBe(3)

  reads.length = 0
  expect(await total({ days: '364' })).toBe(2)
  expect(reads).toEqual([])
})

test('a stop does not wait for a read that is under way', async () => {
  const time = daysAgo(100)
  let isHeld = false
  using relay = await openRelay(newDatabaseUrl(), async (command) => {
    if (!readsAround(time, command)) return
    isHeld = true
    await new Promise(() => {})
  })
  await using app = await App.start({ DATABASE_URL: relay.url })
  await app.db.collection('kudos').insertOne(sent(time))
  await app.stop()
  await app.start()
  await until(() => isHeld)
  await app.stop()
  expect([await app.run.ended, app.run.stderr]).toEqual([0, ''])
})

test('a span stays while it is kept or viewed, and no longer', async () => {
  const db = await newDatabase()
  const pulse = await instanceOn(db)
  const ledger = new Ledger({ db, pulse, signal: new AbortController().signal })
  const day = (ago) => [Number(daysAgo(ago)), Number(daysAgo(ago)) + 1]
  const isRead = (ago) => ledger.partsBetween(...day(ago)).every(({ position }) => position)
  for (const ago of [1, 500]) await ledger.excerpt(...day(ago))

  ledger.forget([], Number(daysAgo(1)))
  expect([1, 500].map(isRead)).toEqual([true, true])
  ledger.forget(ledger.partsBetween(...day(1)), Infinity)
  expect([1, 500].map(isRead)).toEqual([true, false])
  await db.$mongo.client.close()
})
