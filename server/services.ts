import cluster from 'node:cluster'
import { startBoardClock } from '#app/features/boards/clock.server.ts'
import {
  CHANNEL_NAMES,
  noteLostHistory,
  startChannel,
} from '#app/features/channels/channels.server.ts'
import { listenToSlack } from '#app/features/channels/slack/socket.server.ts'
import { getCompany } from '#app/features/company/company.server.ts'
import { Insights } from '#app/features/insights/insights.server.ts'
import { startKudoIndexer } from '#app/features/kudos/indexer.server.ts'
import { startNotifier } from '#app/features/notices/notifier.server.ts'
import { startRedactor } from '#app/features/personal-data/redaction.server.ts'
import { startImporter } from '#app/features/staff/importing/importer.server.ts'
import { WALL_PUBLISHERS } from '#app/features/wall/live.server.ts'
import { Hub } from '#app/live/server/hub.server.ts'
import type { FeatureServices } from '#app/load-context.ts'
import { startPeopleUpkeep } from '#app/people-upkeep.server.ts'
import type { Services } from '#app/platform/context.server.ts'
import type { Running } from '#app/platform/jobs/consumer.server.ts'
import { createLogger } from '#app/platform/log.server.ts'
import type { Settings } from '#app/platform/settings/settings.server.ts'
import { PUBLISHERS } from '#app/publishers.server.ts'
import { startDailyBackups } from './backup/daily.ts'
import { keptSecret } from './data-dir.ts'
import { keepSchemaApplied } from './database/apply-schema.ts'
import { openDatabase } from './database/open.ts'
import { openPulse } from './database/pulse.ts'
import { createHasher } from './hasher.ts'
import { readUploadedStaffFile } from './staff-reader.ts'

const CONSUMERS = [
  startKudoIndexer,
  startPeopleUpkeep,
  startRedactor,
  startImporter,
  // Before the notifier, which queues messages only for the channels that have started.
  ...CHANNEL_NAMES.map((name) => (services: Services) => startChannel(services, name)),
  (services: Services) => startNotifier(services, (error) => noteLostHistory(services, error)),
  listenToSlack,
  startDailyBackups,
  // It starts last, so that on a first start the streams above exist for what it delivers.
  startBoardClock,
]

export type AppServices = Services & FeatureServices

/** Everything that runs beside the HTTP server. Disposing of it stops each part, the last first. */
export async function startServices(
  settings: Settings,
  origin: string,
): Promise<AppServices & AsyncDisposable> {
  await using stack = new AsyncDisposableStack()
  const log = createLogger(settings.LOG_LEVEL)
  const secret = settings.SESSION_SECRET ?? keptSecret(settings.KUDOS_DATA_DIR, 'session-secret')
  // A worker shares the embedded database as a command does. Its parent looks after it.
  const db = stack.use(await openDatabase(settings, cluster.isWorker ? 'command' : 'app'))
  const hasher = stack.use(createHasher())
  const pulse = await openPulse(db, {
    retentionMs: settings.KUDOS_EVENT_RETENTION_DAYS * 86_400_000,
    logger: log,
  })
  stack.defer(() => pulse.$close())

  const services: Services = { db, pulse, settings, log, hasher, secret, origin }
  stack.use(keepSchemaApplied(services))
  const hub = stack.adopt(new Hub(services, PUBLISHERS), (hub) => hub.close())
  const wallHub = stack.adopt(new Hub(services, WALL_PUBLISHERS, hub), (hub) => hub.close())
  const consumers = stack.adopt<(Running | undefined)[]>([], async (all) => {
    await Promise.all(all.map((each) => each?.stop()))
  })
  for (const start of CONSUMERS) consumers.push(await start(services))

  const insights = stack.use(new Insights(services))

  const held = stack.move()
  return {
    ...services,
    hub,
    wallHub,
    insights,
    readStaffFile: async (adminId, bytes, choices) =>
      readUploadedStaffFile(adminId, bytes, choices, (await getCompany(db)).timeZone),
    [Symbol.asyncDispose]: () => held.disposeAsync(),
  }
}
