import { catchUp, Part, type Source } from './part.server.ts'
import { Places } from './places.server.ts'
import { Roster } from './roster.server.ts'
import { type Names, Span, SPAN_MS } from './span.server.ts'

/** What it takes to count a period. `version` differs whenever any of it does. */
export type Excerpt = { roster: Roster; spans: Span[]; names: Names; version: string }

/**
 * Who thanked whom in public, in memory. It is in parts that are each read alone: the roster, and
 * the spans of time. So a view waits only for parts that it needs, and no part is held twice.
 */
export class Ledger {
  readonly #source: Source
  readonly #names: Names = { people: new Places(), values: new Places() }
  readonly #roster: Part<Roster>
  /** By the time at which each starts. */
  readonly #spans = new Map<number, Part<Span>>()

  constructor(source: Source) {
    this.#source = source
    this.#roster = new Part(source, () => new Roster(this.#names.people))
  }

  /** All that lies between two times, as of this call or later. What is missing is read first. */
  async excerpt(start: number, end: number): Promise<Excerpt> {
    const upTo = this.#source.pulse.$timeline.position
    const spans = this.#spansBetween(start, end)
    const parts = [this.#roster, ...spans]
    for (const part of parts) part.viewedAt = Date.now()
    while (parts.some(({ position }) => position < upTo)) {
      for (const part of parts) if (!part.position) await part.read()
      await catchUp(this.#source, parts, upTo)
    }
    return {
      roster: this.#roster.content,
      spans: spans.map(({ content }) => content),
      names: this.#names,
      version: parts.map(({ version }) => version).join(),
    }
  }

  /** The parts that a period needs, read or not: the roster, and then the spans, newest first. */
  partsBetween(start: number, end: number): Part[] {
    return [this.#roster, ...this.#spansBetween(start, end)]
  }

  catchUp(): Promise<void> {
    const parts = [this.#roster, ...this.#spans.values()]
    return catchUp(this.#source, parts, this.#source.pulse.$timeline.position)
  }

  /** Drops the spans that are not among `kept`, and that nobody has viewed since that time. */
  forget(kept: Part[], viewedSince: number): void {
    for (const [start, part] of this.#spans)
      if (part.viewedAt < viewedSince && !kept.includes(part)) this.#spans.delete(start)
  }

  #spansBetween(from: number, end: number): Part<Span>[] {
    const parts: Part<Span>[] = []
    for (let start = Math.floor(from / SPAN_MS) * SPAN_MS; start < end; start += SPAN_MS) {
      const make = (): Span => new Span(start, this.#names)
      const part = this.#spans.get(start) ?? new Part(this.#source, make)
      this.#spans.set(start, part)
      parts.unshift(part)
    }
    return parts
  }
}
