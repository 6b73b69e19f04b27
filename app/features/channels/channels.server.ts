import type { Services } from '#app/platform/context.server.ts'
import type { Database } from '#app/platform/database/db.server.ts'
import { OWN_STREAM } from '#app/platform/jobs/consumer.server.ts'
import type { Settings } from '#app/platform/settings/settings.server.ts'
import { isPulseError } from '#app/pulse/index.ts'
import type { Channel, ChannelName } from './channel.ts'

export function isOn(settings: Settings, name: ChannelName): boolean {
  return Boolean(name === 'mail' ? settings.SMTP_URL : settings.CHAT_WEBHOOK_URL)
}

export async function getChannels({ db, settings }: Services): Promise<Channel[]> {
  const rows = await db.channels.limit(2).all()
  return (['mail', 'chat'] as const).map((name) => {
    const { lastSentAt, lastError, lastErrorAt } = rows.find((row) => row.name === name) ?? {}
    const isFailing = lastErrorAt && (!lastSentAt || lastErrorAt > lastSentAt)
    return {
      name,
      state: !isOn(settings, name) ? 'off' : isFailing ? 'failing' : 'on',
      lastSentAt: lastSentAt?.toISOString(),
      onlyAccepts: name === 'chat' && settings.CHAT_FORMAT === 'teams',
      lastError:
        lastError && lastErrorAt ? { text: lastError, at: lastErrorAt.toISOString() } : undefined,
    }
  })
}

/** With no error, notes a message that went out. */
export async function noteOutcome(db: Database, name: ChannelName, error?: string): Promise<void> {
  const $set = error ? { lastError: error, lastErrorAt: new Date() } : { lastSentAt: new Date() }
  await db.$mongo.collection('channels').updateOne({ name }, { $set }, { upsert: true })
}

/** Drops a channel's cursors while it is off, so that turning it on again announces no past. */
export async function forgetChannel(
  { db, pulse }: Services,
  name: ChannelName,
  streams: string[],
): Promise<void> {
  await db.channels.where({ name }).delete()
  for (const stream of streams) {
    await pulse.$streams.delete(OWN_STREAM + stream).catch((error: unknown) => {
      if (!isPulseError(error, 'NOT_FOUND')) throw error
    })
  }
}
