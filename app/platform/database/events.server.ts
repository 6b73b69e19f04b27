import type { Logger } from '#app/platform/log.server.ts'
import { createPulse, timeOf } from '#app/pulse/index.ts'
import type { Pulse, PulseCreateEvent, PulseEvent, PulseModel } from '#app/pulse/index.ts'
import type { Contract } from '#prisma/generated/contract.d.ts'
import contract from '#prisma/generated/contract.json' with { type: 'json' }
import type { Database } from './db.server.ts'

/** The models that make events, each with the fields that stay out of them. */
export const PRODUCT_MODELS = {
  User: { internal: ['nameKey', 'mutedMail', 'alertedAt'] },
  Kudo: { internal: ['requestId', 'requestHash', 'keys', 'searchText', 'senderKey'] },
  Value: {},
  Reaction: {},
  Comment: { internal: ['requestId'] },
  Notification: {},
} as const

/** The others are how instances talk to each other, and no business of other programs. */
const MODELS = {
  ...PRODUCT_MODELS,
  Revocation: {},
  Import: {},
  Alert: { internal: ['email'] },
  Letter: {
    internal: [
      'email',
      'about',
      'madeBy',
      'isPrivate',
      'putOff',
      'retryAt',
      'unconfirmed',
      'doubtedAt',
      'problem',
    ],
  },
} as const

const PREFIX = 'events'
export const STREAMS_COLLECTION = `${PREFIX}.streams`

export const WATCHED_COLLECTIONS = Object.entries(contract.roots)
  .filter(([, { model }]) => model in MODELS)
  .map(([collection]) => collection)

export type KudosPulse = Pulse<Contract, typeof MODELS>

type Models = keyof typeof MODELS
type ApiOf<Model extends Models> = KudosPulse[Uncapitalize<Model>]

/** A model's record, as its events carry it. */
export type RecordOf<Model extends Models> = ApiOf<Model> extends PulseModel<infer T> ? T : never

export type EventOf<Model extends Models> = PulseEvent<RecordOf<Model>> & { modelName: Model }
export type KudosEvent = { [Model in Models]: EventOf<Model> }[Models]

/** Old records that were loaded in bulk, such as demo data, are no news to anyone. */
export function isNews(event: PulseCreateEvent<{ createdAt: Date }>): boolean {
  return timeOf(event.id).getTime() - Number(event.created.createdAt) < 10 * 60_000
}

export function openPulse(
  db: Database,
  options: { retentionMs?: number; logger?: Logger } = {},
): Promise<KudosPulse> {
  return createPulse<Contract>()({
    db: db.$mongo,
    contract,
    models: MODELS,
    prefix: PREFIX,
    ...options,
  })
}
