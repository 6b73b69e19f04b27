import type { Database } from '#app/platform/database/db.server.ts'
import { EVENTS_PREFIX, type KudosPulse, MODELS } from '#app/platform/database/events.server.ts'
import type { Logger } from '#app/platform/log.server.ts'
import { PUBLISHERS } from '#app/publishers.server.ts'
import { createPulse } from '#app/pulse/index.ts'
import type { Contract } from '#prisma/generated/contract.d.ts'
import contract from '#prisma/generated/contract.json' with { type: 'json' }

/** A model makes events if it has a publisher, or if code follows it by name. */
const WATCHED = { ...Object.fromEntries(PUBLISHERS.map(({ model }) => [model, {}])), ...MODELS }

export const WATCHED_COLLECTIONS = Object.entries(contract.roots)
  .filter(([, { model }]) => model in WATCHED)
  .map(([collection]) => collection)

export function openPulse(
  db: Database,
  options: { retentionMs?: number; logger?: Logger } = {},
): Promise<KudosPulse> {
  return createPulse<Contract>()({
    db: db.$mongo,
    contract,
    models: WATCHED,
    prefix: EVENTS_PREFIX,
    ...options,
  })
}
