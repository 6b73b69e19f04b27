import { linksIn } from '#app/platform/links.server.ts'
import type { Mention, Span } from './message.ts'

type Stored = { message: string; mentions?: readonly Mention[] | null }

/** Those that still stand at an @, since a script may have rewritten the message alone. */
export function mentionsOf({ message, mentions }: Stored): Mention[] {
  return (mentions ?? []).filter(
    ({ start, end }) => /[@＠]/.test(message[start] ?? '') && end <= message.length,
  )
}

/** Found on the server, so that pages need not load the library. They are in order, and never overlap. */
export function spansOf(stored: Stored): Span[] {
  const all: Span[] = [...linksIn(stored.message), ...mentionsOf(stored)]
  let reached = 0
  return all
    .sort((a, b) => a.start - b.start)
    .filter(({ start, end }) => start >= reached && end > start && (reached = end))
}
