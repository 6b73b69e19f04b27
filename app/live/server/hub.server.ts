import { EventEmitter, once } from 'node:events'
import { setImmediate as breathe } from 'node:timers/promises'
import type { Services, Sink } from '#app/platform/context.server.ts'
import { type Entry, pause, persist } from '#app/pulse/index.ts'
import { Bans } from './bans.server.ts'
import { dispatch, published } from './dispatch.server.ts'
import { type Envelope, resetEnvelope } from './envelope.server.ts'
import { Flood } from './flood.server.ts'
import { Known } from './known.server.ts'
import type { Publisher } from './publisher.server.ts'
import { Recent } from './recent.server.ts'
import { Replay } from './replay.server.ts'
import { control } from './sse.server.ts'

/** Who holds an event stream, and what gives them access. A wall has no user. */
export type Grant = { grantId: string; userId?: string; expiresAt?: Date }
type Reader = Grant & { sink: Sink; after: string; isLive: boolean }

const MAX_BACKLOG = 2 ** 20
const PING_EVERY_MS = 15_000
/**
 * After this many writes the event loop gets a turn, so that page loads go on during a broadcast.
 */
const SLICE = 100

/**
 * Sends each event to the open pages that may see it. With a hub `ahead` of it, it starts on an
 * event only once that one's readers have it.
 */
export class Hub extends EventEmitter<{ delivered: [entries: Entry[]]; dropped: [] }> {
  readonly #services: Pick<Services, 'db' | 'pulse' | 'log'>
  readonly #publishers: Publisher[]
  readonly #ahead?: Hub
  readonly #readers = new Set<Reader>()
  readonly #bans: Bans
  readonly #flood: Flood
  readonly #known = new Known()
  readonly #closing = new AbortController()
  readonly #timer = setInterval(() => this.#ping(), PING_EVERY_MS)
  readonly #recent: Recent
  #replay?: Replay
  #isSweeping = false
  /** Every live reader has been written all up to this position. */
  #swept = ''
  /** The entries that the next round of writes will carry. */
  readonly #undelivered: Entry[] = []

  constructor(
    services: Pick<Services, 'db' | 'pulse' | 'log'>,
    publishers: Publisher[],
    ahead?: Hub,
  ) {
    super()
    this.#services = services
    this.#publishers = publishers
    this.#ahead = ahead
    this.#bans = new Bans(publishers)
    this.#flood = new Flood(publishers)
    this.#recent = new Recent(services.pulse.$timeline.position)
    void this.#keepFollowing()
  }

  get size(): number {
    return this.#readers.size
  }

  /**
   * Adds a reader, who gets everything after `after`, and then whatever comes. Returns the function
   * that removes them.
   */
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
    const { $timeline } = this.#services.pulse
    for await (const entries of $timeline.follow(this.#recent.position, signal)) {
      if (this.#bans.learn(entries)) this.#evict()
      this.#known.learn(entries)
      const position = entries.at(-1)?.id ?? this.#recent.position
      // Whoever joins later gets these in a replay.
      const envelopes = this.#readers.size > 0 ? await this.#dispatch(entries, position) : []
      this.#recent.add(envelopes, position)
      this.#replay = undefined
      this.#undelivered.push(...entries)
      void this.#sweep()
    }
  }

  /**
   * Asks the publishers for envelopes. If one fails, pages reload, and later events are not held
   * up.
   */
  async #dispatch(entries: Entry[], position: string): Promise<Envelope[]> {
    const { signal } = this.#closing
    const wanted = published(this.#publishers, entries)
    if (this.#ahead && wanted.length > 0) await this.#ahead.#untilSwept(position, signal)
    const context = {
      db: this.#services.db,
      isReplay: false,
      known: this.#known,
      flood: this.#flood.count(wanted),
    }
    try {
      return await persist(() => dispatch(this.#publishers, wanted, context), signal)
    } catch (err) {
      if (!signal.aborted)
        this.#services.log.error({ err }, 'Events could not be sent. Pages reload.')
      return [resetEnvelope(position)]
    }
  }

  async #untilSwept(position: string, signal: AbortSignal): Promise<void> {
    while (this.#swept < position) await once(this, 'delivered', { signal })
  }

  /**
   * Writes to each reader in turn. What arrives during a round joins the write for those not
   * reached yet.
   */
  async #sweep(): Promise<void> {
    if (this.#isSweeping) return
    this.#isSweeping = true
    while (this.#swept !== this.#recent.position) {
      const { position } = this.#recent
      const carried = this.#undelivered.splice(0)
      let writes = 0
      for (const reader of this.#readers) {
        if (!reader.isLive) continue
        const wrote = this.#flush(reader)
        if (!wrote) continue
        writes++
        if (writes % SLICE === 0) await breathe()
      }
      this.#swept = position
      this.emit('delivered', carried)
    }
    this.#isSweeping = false
  }

  /** Writes what is waiting for a reader, and returns whether there was anything. */
  #flush(reader: Reader): boolean {
    const recent = this.#recent
    if (reader.after >= recent.position) return false
    if (reader.after < recent.floor) {
      void this.#catchUp(reader)
      return false
    }
    const bytes = recent.after(reader.after).bytesFor(reader.userId)
    reader.after = recent.position
    if (bytes.length > 0) this.#write(reader, bytes)
    return bytes.length > 0
  }

  #write(reader: Reader, bytes: Buffer): void {
    if (reader.sink.backlog <= MAX_BACKLOG) return reader.sink.write(bytes)
    this.emit('dropped')
    this.#end(reader)
  }

  async #catchUp(reader: Reader): Promise<void> {
    const recent = this.#recent
    // Envelopes from before the reader joined may show what has since been changed or taken back,
    // so that part is replayed.
    const joinedAt = recent.position
    const isBehind = (): boolean => reader.after < joinedAt || reader.after < recent.floor
    reader.isLive = false
    try {
      let isLost =
        reader.after > this.#services.pulse.$timeline.position &&
        (await this.#isFuture(reader.after))
      while (!isLost && isBehind() && this.#readers.has(reader))
        isLost = !(await this.#replayTo(reader))
      if (isLost) {
        reader.after = recent.position
        reader.sink.write(control('reset', reader.after))
      }
      reader.isLive = true
      if (this.#readers.has(reader)) this.#flush(reader)
    } catch (err) {
      this.#services.log.debug({ err }, 'A reader could not catch up. It will reconnect.')
      this.#end(reader)
    }
  }

  /** Brings a reader up to the present position. Returns false if its page must reload instead. */
  async #replayTo(reader: Reader): Promise<boolean> {
    this.#replay ??= new Replay(this.#services, this.#publishers, this.#recent.position)
    const replay = this.#replay
    const batches = await replay.since(reader.after)
    if (!batches) return false
    for (const batch of batches) {
      if (!this.#readers.has(reader)) break
      reader.sink.write(batch.bytesFor(reader.userId, reader.after))
      // A ping carries this cursor, so it moves with each write.
      const last = batch.envelopes.at(-1)
      if (last && last.id > reader.after) reader.after = last.id
      await reader.sink.drained()
    }
    reader.after = replay.upTo
    return true
  }

  /**
   * Whether a cursor is ahead of the database itself, and so not ours. One from another instance
   * may be a little ahead of this one.
   */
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
    const ping = control('ping', this.#recent.position)
    for (const reader of this.#readers) {
      this.#write(
        reader,
        reader.after === this.#recent.position ? ping : control('ping', reader.after),
      )
    }
  }

  #end(reader: Reader): void {
    this.#readers.delete(reader)
    reader.sink.close()
  }
}
