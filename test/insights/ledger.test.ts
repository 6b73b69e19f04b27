import { expect, test } from 'vitest'
import { until } from '#test/support/basics.ts'
import { daysAgo, openInsights, readsAround, readsOn, sent } from './counting.ts'

const YEAR = { days: '365' }

test('no view waits for the read of another period, and views of one period share theirs', async () => {
  const old = new Date('2019-06-15')
  const gate = Promise.withResolvers()
  let reads = 0
  const { total } = await openInsights(
    [sent(old), sent(new Date('2018-06-15')), sent(daysAgo(200)), sent(daysAgo(1))],
    async (command) => {
      if (!readsAround(old, command)) return
      reads++
      await gate.promise
    },
  )
  const june = { from: '2019-06-01', to: '2019-06-30' }
  const held = [total(june), total(june)]
  await until(() => reads > 0)

  expect(await total({ days: '30' })).toBe(1)
  expect(await total(YEAR)).toBe(2)
  expect(await total({ from: '2018-06-01', to: '2018-06-30' })).toBe(1)
  gate.resolve()
  expect(await Promise.all(held)).toEqual([1, 1])
  expect(reads).toBe(1)
})

test('what is written during a read is counted once, and an invalid record not at all', async () => {
  const [CRAFT, time] = ['c'.repeat(24), daysAgo(100)]
  const many = Array.from({ length: 1010 }, () => sent(time))
  const gate = Promise.withResolvers()
  let isHeld = false
  const { kudos, report, total } = await openInsights(
    [...many, sent(time, { recipientIds: 7 }), sent([daysAgo(300)])],
    async (command) => {
      if (!readsOn(command)) return
      isHeld = true
      await gate.promise
    },
  )
  const reading = total(YEAR)
  await until(() => isHeld)

  // Of each pair, one kudo has been read and the other has not.
  const pair = (n) => ({ _id: { $in: [many.at(n)._id, many.at(-1 - n)._id] } })
  await kudos.deleteMany(pair(0))
  await kudos.updateMany(pair(1), { $set: { isPrivate: true } })
  await kudos.updateMany(pair(2), { $set: { valueIds: [CRAFT] } })
  await kudos.updateMany(pair(3), { $set: { createdAt: daysAgo(2) } })
  await kudos.updateMany(pair(4), { $set: { senderId: 7 } }, { bypassDocumentValidation: true })
  await kudos.insertMany([sent(time), sent(daysAgo(250)), sent(daysAgo(0))])
  await expect.poll(() => total({ days: '7' })).toBe(3)
  gate.resolve()
  await reading

  const { total: all, byValue } = await report(YEAR)
  expect([all, byValue]).toEqual([1007, { [CRAFT]: 2 }])
})

test('after a gap among the events it counts afresh', async () => {
  const { kudos, total } = await openInsights([sent(daysAgo(1))])
  expect(await total({ days: '7' })).toBe(1)
  await kudos.drop()
  await kudos.insertMany([sent(daysAgo(2)), sent(daysAgo(3))])
  await expect.poll(() => total({ days: '7' })).toBe(2)
})
