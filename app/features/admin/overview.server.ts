import type { Channel } from '#app/features/channels/channel.ts'
import { getChannels } from '#app/features/channels/channels.server.ts'
import { getConsumers } from '#app/features/status/consumers.server.ts'
import { type ConsumerStatus, inWholeMinutes } from '#app/features/status/status.ts'
import type { Services } from '#app/platform/context.server.ts'

/** How the work that nobody watches is faring. Every admin page starts with it. */
export type Overview = { channels: Channel[]; consumers: ConsumerStatus[] }

export async function getOverview(services: Services): Promise<Overview> {
  const [channels, consumers] = await Promise.all([getChannels(services), getConsumers(services)])
  return { channels, consumers: consumers.map(inWholeMinutes) }
}
