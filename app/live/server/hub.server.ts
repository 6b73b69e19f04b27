import { EventEmitter } from 'node:events'
import { setImmediate as breathe } from 'node:timers/promises'
import type { Services, Sink } from '#app/platform/context.server.ts'
import { isNews, type KudosEvent } from '#app/platform/database/events.server.ts'
import { type Entry, pause, persist } from '#app/pulse/index.ts'
import { Bans } from './bans.server.ts'
import { toFrames } from './dispatch.server.ts'
import { control, type Frame, resetFrame } from './envelope.server.ts'
import { Flood } from './flood.server.ts'
import { Ring } from './recent.server.ts'
import { Replay } from './replay.server.ts'

/** Who reads, and by what right. A wall has no user. */
export type Grant = { grantId: string; userId?: string; expiresAt?: Date }
type Reader = Grant & { sink: Sink; after: string; isLive: boolean }

const MAX_BACKLOG = 2 ** 20
const PING_EVERY_MS = 15_000
/** Writes between two turns of the event loop, so that page loads go on during a broadcast. */
const SLICE = 100
/** Of 200 events each. Whoever is further behind reloads the page's data. */
const MAX_REPLAY_BATCHES = 50

/** Sends each event to the open pages that may see it. */
export class Hub extends EventEmitter<{ delivered: [madeAt: Date]; dropped: [] }> {
  readonly #services: Pick<Services, 'db' | 'pulse' | 'log'>
  readonly #readers = new Set<Reader>()
  readonly #bans = new Bans()
  readonly #flood = new Flood()
  readonly #closing = new AbortController()
  readonly #timer = setInterval(() => this.#ping(), PING_EVERY_MS)
  readonly #ring: Ring
  readonly #replay: Replay
  #isSweeping = false
  /** When each kudo was made that the next round of writes carries. */
  readonly #undelivered: Date[] = []

  constructor(services: Pick<Services, 'db' | 'pulse' | 'log'>) {
    super()
    this.#services = services
    this.#ring = new Ring(services.pulse.$timeline.position)
    this.#replay = new Replay(services)
    void this.#keepFollowing()
  }

  get size(): number {
    return this.#readers.size
  }

  /** Sends everything after `after`, then whatever comes. Gives the function that ends it. */
  join(sink: Sink, { grantId, userId, expiresAt }: Grant, after: string): () => void {
    const reader: Reader = { sink, grantId, userId, expiresAt, after, isLive: false }
    if (this.#closing.signal.aborted || this.#bans.covers(reader)) {
      sink.close()
    } else {
      this.#readers.add(reader)
      sink.write(control('ping', after))
      void this.#catchUp(reader)
    }
    return () => this.#readers.delete(reader)
  }

  close(): void {
    this.#closing.abort()
    clearInterval(this.#timer)
    for (const reader of this.#readers) this.#end(reader)
  }

  async #keepFollowing(): Promise<void> {
    const { signal } = this.#closing
    while (!signal.aborted) {
      await this.#follow().catch((err: unknown) => {
        if (!signal.aborted) this.#services.log.error({ err }, 'Live updates broke off. Resuming.')
      })
      await pause(1000, signal)
    }
  }

  async #follow(): Promise<void> {
    const { signal } = this.#closing
    for await (const entries of this.#services.pulse.$timeline.follow(
      this.#ring.position,
      signal,
    )) {
      if (this.#bans.learn(entries)) this.#evict()
      const position = entries.at(-1)?.id ?? this.#ring.position
      this.#ring.add(await this.#framesOf(entries, position), position)
      for (const event of entries as KudosEvent[]) {
        const isNew = event.modelName === 'Kudo' && event.action === 'create' && isNews(event)
        if (isNew) this.#undelivered.push(event.created.createdAt)
      }
      void this.#sweep()
    }
  }

  /** Events that cannot be drawn block nothing. */
  async #framesOf(entries: Entry[], position: string): Promise<Frame[]> {
    const { signal } = this.#closing
    const isFlood = this.#flood.isIn(entries)
    try {
      return await persist(() => toFrames(this.#services.db, entries, { isFlood }), signal)
    } catch (err) {
      if (!signal.aborted)
        this.#services.log.error({ err }, 'Events could not be sent. Pages reload.')
      return [resetFrame(position)]
    }
  }

  /** What arrives during a round goes out in the same write to the readers that are still to come. */
  async #sweep(): Promise<void> {
    if (this.#isSweeping) return
    this.#isSweeping = true
    for (let swept = ''; swept !== this.#ring.position;) {
      swept = this.#ring.position
      const carried = this.#undelivered.splice(0)
      let writes = 0
      for (const reader of this.#readers) {
        if (reader.isLive && this.#flush(reader) && ++writes % SLICE === 0) await breathe()
      }
      for (const madeAt of carried) this.emit('delivered', madeAt)
    }
    this.#isSweeping = false
  }

  /** Answers whether it wrote. */
  #flush(reader: Reader): boolean {
    const ring = this.#ring
    if (reader.after >= ring.position) return false
    if (reader.after < ring.floor) return (void this.#catchUp(reader), false)
    const bytes = ring.after(reader.after).bytesFor(reader.userId)
    reader.after = ring.position
    if (bytes.length > 0) this.#write(reader, bytes)
    return bytes.length > 0
  }

  #write(reader: Reader, bytes: Buffer): void {
    if (reader.sink.backlog <= MAX_BACKLOG) return reader.sink.write(bytes)
    this.emit('dropped')
    this.#end(reader)
  }

  async #catchUp(reader: Reader): Promise<void> {
    const ring = this.#ring
    // The ring's older frames may show what has since been changed or taken back.
    const joinedAt = ring.position
    const isBehind = (): boolean => reader.after < joinedAt || reader.after < ring.floor
    reader.isLive = false
    try {
      let isLost =
        reader.after > this.#services.pulse.$timeline.position &&
        (await this.#isFuture(reader.after))
      for (let batches = 0; !isLost && isBehind(); batches++) {
        const { batch, until } = await this.#replay.next(reader.after, ring.position)
        if (!this.#readers.has(reader)) return
        isLost = batches === MAX_REPLAY_BATCHES || batch.frames.some(({ isReset }) => isReset)
        if (isLost) break
        reader.after = until
        reader.sink.write(batch.bytesFor(reader.userId))
        await reader.sink.drained()
      }
      if (isLost) reader.sink.write(control('reset', (reader.after = ring.position)))
      reader.isLive = true
      if (this.#readers.has(reader)) this.#flush(reader)
    } catch (err) {
      this.#services.log.debug({ err }, 'A reader could not catch up. It will reconnect.')
      this.#end(reader)
    }
  }

  /** Another instance may be a little ahead of this one. A cursor past the database's own is not ours. */
  async #isFuture(cursor: string): Promise<boolean> {
    return cursor > (await this.#services.pulse.$log.now())
  }

  #evict(): void {
    const now = new Date()
    for (const reader of this.#readers) {
      if (!this.#bans.covers(reader) && (reader.expiresAt ?? now) >= now) continue
      reader.sink.write(control('reset', reader.after))
      this.#end(reader)
    }
  }

  #ping(): void {
    this.#evict()
    this.#bans.forgetOld()
    const ping = control('ping', this.#ring.position)
    for (const reader of this.#readers) {
      this.#write(
        reader,
        reader.after === this.#ring.position ? ping : control('ping', reader.after),
      )
    }
  }

  #end(reader: Reader): void {
    this.#readers.delete(reader)
    reader.sink.close()
  }
}
