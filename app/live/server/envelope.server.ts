import type { Delivery } from './publisher.server.ts'
import { control, message } from './sse.server.ts'

/** One event, serialised once for each kind of reader and never for each reader. */
export type Envelope = {
  id: string
  everyone?: Buffer
  /** What particular users get in place of `everyone`, by user ID. */
  personal?: Map<string, Buffer>
  isReset?: boolean
}

const NOTHING = Buffer.alloc(0)

export function envelopeOf(id: string, deliveries: Delivery[]): Envelope {
  const envelope: Envelope = { id }
  const setPersonal = (userId: string, bytes: Buffer): void => {
    envelope.personal ??= new Map()
    envelope.personal.set(userId, bytes)
  }
  for (const { to, except, event, isReload } of deliveries) {
    if (except) setPersonal(except, NOTHING)
    const bytes = isReload ? control('reset', id) : message(event)
    if (to === 'everyone') envelope.everyone = bytes
    else for (const userId of to) setPersonal(userId, bytes)
  }
  return envelope
}

export function resetEnvelope(id: string): Envelope {
  return { id, everyone: control('reset', id), isReset: true }
}

/** Envelopes that wait for a reader, joined into one write. Nearly all readers share one buffer. */
export class Batch {
  readonly envelopes: Envelope[]
  readonly #named: Set<string>
  #shared?: Buffer

  constructor(envelopes: Envelope[]) {
    this.envelopes = envelopes
    this.#named = new Set(envelopes.flatMap(({ personal }) => [...(personal?.keys() ?? [])]))
  }

  /** The bytes for one reader. With a cursor, only the events after it. */
  bytesFor(userId?: string, cursor = ''): Buffer {
    if (userId && this.#named.has(userId))
      return this.#join(({ id, personal, everyone }) =>
        id > cursor ? (personal?.get(userId) ?? everyone) : undefined,
      )

    this.#shared ??= this.#join(({ everyone }) => everyone)
    let start = 0
    for (const envelope of this.envelopes) {
      if (envelope.id > cursor) break
      start += envelope.everyone?.length ?? 0
    }
    return start === 0 ? this.#shared : this.#shared.subarray(start)
  }

  #join(pick: (envelope: Envelope) => Buffer | undefined): Buffer {
    return Buffer.concat(this.envelopes.flatMap((envelope) => pick(envelope) ?? []))
  }
}
