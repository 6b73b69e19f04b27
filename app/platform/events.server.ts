import { createPulse, type Pulse } from '#app/pulse/index.ts'
import type { Contract } from '#prisma/generated/contract.d.ts'
import contract from '#prisma/generated/contract.json' with { type: 'json' }
import type { Database } from './db.server.ts'
import type { Logger } from './log.server.ts'

/** The models that make events, each with the fields that stay out of them. */
export const PRODUCT_MODELS = {
  User: { internal: ['nameKey', 'isFounder'] },
  Kudo: { internal: ['requestId', 'keys', 'searchText', 'senderKey'] },
} as const

/** Revocations are how instances talk to each other, and no business of other programs. */
const MODELS = { ...PRODUCT_MODELS, Revocation: {} } as const

export const WATCHED_COLLECTIONS = Object.entries(contract.roots)
  .filter(([, { model }]) => model in MODELS)
  .map(([collection]) => collection)

export type KudosPulse = Pulse<Contract, typeof MODELS>

export function openPulse(
  db: Database,
  options: { retentionMs?: number; logger?: Logger } = {},
): Promise<KudosPulse> {
  return createPulse<Contract>()({
    db: db.$mongo,
    contract,
    models: MODELS,
    prefix: 'events',
    ...options,
  })
}
