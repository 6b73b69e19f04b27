import { onTestFinished } from 'vitest'
import { Insights } from '#app/features/insights/insights.server.ts'
import { periodOf } from '#app/features/insights/period.server.ts'
import { createLogger } from '#app/platform/log.server.ts'
import { newDatabaseUrl } from '#test/support/basics.ts'
import { instanceOn, newDatabase } from '#test/support/database/pulse.ts'
import { openRelay } from '#test/support/database/relay.ts'
import { kudoDocument, someone } from '#test/support/fixtures.ts'

const DAY = 86_400_000
const [ada, bo] = [someone(), someone()]

export const daysAgo = (days) => new Date(Date.now() - days * DAY)
export const sent = (createdAt, fields) => kudoDocument(ada, bo, 'Thanks', { createdAt, ...fields })

/** Whether a command starts to read the kudos of a span that has this time in it. */
export function readsAround(time, { find, filter }) {
  return find === 'kudos' && filter.createdAt.$gte <= time && time < filter.createdAt.$lt
}

export const readsOn = ({ getMore, collection }) => getMore && collection === 'kudos'

/** Insights on these kudos, behind a relay that asks `onCommand` before each command goes on. */
export async function openInsights(documents, onCommand = () => {}) {
  const relay = await openRelay(newDatabaseUrl(), onCommand)
  const db = await newDatabase(relay.url)
  onTestFinished(async () => {
    await db.$mongo.client.close()
    relay[Symbol.dispose]()
  })
  const kudos = db.plain('kudos')
  await kudos.insertMany(documents, { bypassDocumentValidation: true })
  const pulse = await instanceOn(db)
  const insights = new Insights({ db, pulse, log: createLogger('silent') })
  onTestFinished(() => insights[Symbol.dispose]())
  const report = async (asked) => (await insights.tallyOf(periodOf(asked, 'UTC'))).report
  return { insights, kudos, report, total: async (asked) => (await report(asked)).total }
}
