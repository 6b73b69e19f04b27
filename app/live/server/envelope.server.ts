import type { Audience } from '#app/features/kudos/permissions.ts'

/** One event, serialised once for each kind of reader and never for each reader. */
export type Frame = {
  id: string
  everyone?: Buffer
  /** By user ID. It takes the place of `everyone`. */
  personal?: Map<string, Buffer>
  wall?: Buffer
  isReset?: boolean
}

export function message(event: { id: string }): Buffer {
  return Buffer.from(`id: ${event.id}\ndata: ${JSON.stringify(event)}\n\n`)
}

export function control(name: 'ping' | 'reset', id: string): Buffer {
  return Buffer.from(`event: ${name}\nid: ${id}\ndata: {}\n\n`)
}

export function resetFrame(id: string): Frame {
  const bytes = control('reset', id)
  return { id, everyone: bytes, wall: bytes, isReset: true }
}

export function addressed(audience: Audience, event: { id: string }): Frame {
  const bytes = message(event)
  if (audience === 'everyone') return { id: event.id, everyone: bytes }
  return { id: event.id, personal: new Map(audience.map((userId) => [userId, bytes])) }
}

/** Frames that wait for a reader, joined into one write. Nearly all readers share one buffer. */
export class Batch {
  readonly frames: Frame[]
  readonly #named: Set<string>
  #everyone?: Buffer
  #wall?: Buffer

  constructor(frames: Frame[]) {
    this.frames = frames
    this.#named = new Set(frames.flatMap(({ personal }) => [...(personal?.keys() ?? [])]))
  }

  /** With no user, for a wall. */
  bytesFor(userId?: string): Buffer {
    if (!userId) return (this.#wall ??= this.#join((frame) => frame.wall))
    if (!this.#named.has(userId)) return (this.#everyone ??= this.#join((frame) => frame.everyone))
    return this.#join((frame) => frame.personal?.get(userId) ?? frame.everyone)
  }

  #join(pick: (frame: Frame) => Buffer | undefined): Buffer {
    return Buffer.concat(this.frames.flatMap((frame) => pick(frame) ?? []))
  }
}
