import type { Channel } from '#app/features/channels/channel.ts'
import { getChannels } from '#app/features/channels/channels.server.ts'
import { getRefusals, type Refusals } from '#app/features/mail/refusals.server.ts'
import { getBackupStatus } from '#app/features/status/backups.server.ts'
import { getConsumers } from '#app/features/status/consumers.server.ts'
import {
  type BackupStatus,
  type ConsumerStatus,
  inWholeMinutes,
} from '#app/features/status/status.ts'
import type { Services } from '#app/platform/context.server.ts'

/** How the work that nobody watches is faring. Every admin page starts with it. */
export type Overview = {
  channels: Channel[]
  refusals: Refusals
  consumers: ConsumerStatus[]
  backup: BackupStatus
}

export async function getOverview(services: Services): Promise<Overview> {
  const [channels, refusals, consumers, backup] = await Promise.all([
    getChannels(services),
    getRefusals(services.db),
    getConsumers(services),
    getBackupStatus(services),
  ])
  return { channels, refusals, consumers: consumers.map(inWholeMinutes), backup }
}
