import type { Database } from '#app/platform/database/db.server.ts'
import type { KudosPulse } from '#app/platform/database/events.server.ts'
import type { ViewerRead } from '#app/platform/database/viewer-read.server.ts'
import type { SharedReads } from '#app/platform/http/shared-reads.server.ts'
import type { Settings } from '#app/platform/settings/settings.server.ts'
import type { Logger } from './log.server.ts'

/** What a process holds for its whole life. */
export type Services = {
  db: Database
  pulse: KudosPulse
  settings: Settings
  log: Logger
  hasher: Hasher
  /** Signs cookies and links. */
  secret: string
  /** Where links point: `APP_URL`, or the listening address. Never a request's `Host`. */
  origin: string
}

export type Hasher = {
  hash(password: string): Promise<string>
  verify(password: string, hash: string): Promise<boolean>
}

/** The open end of an event stream. */
export type Sink = {
  write(bytes: Uint8Array | string): void
  /** Bytes that the reader has not taken yet. */
  readonly backlog: number
  drained(): Promise<void>
  /** Closes at once if there is a backlog, since its reader may never take it. */
  close(): void
}

export type Context = Services & {
  ip: string
  /** The request shows signs of a proxy, trusted or not. */
  isProxied: boolean
  nonce: string
  /** The request comes from a page's script, so the page stays whatever the answer is. */
  isForData: boolean
  /**
   * The newest event's ID, taken before any query, so that a page misses no event that follows its
   * data.
   */
  eventCursor: string
  /** Answers with an event stream. What `open` returns is called when the connection ends. */
  eventStream(open: (sink: Sink) => () => void): Response
  /** Answers with a .csv, .html or .json file that is made as fast as it is taken. */
  download(name: string, content: AsyncIterable<string>): Response
  sharedReads: SharedReads
  /** What this request's loaders will read about the viewer. */
  viewerReads: ViewerRead[]
  memo: Map<string, Promise<unknown>>
}

/** The part of a loader's or action's arguments that features need. */
export type Call = { request: Request; context: Context }

/** Remix runs a page's loaders side by side. This lets them share one answer. */
export function oncePerRequest<T>(
  context: Context,
  key: string,
  load: () => Promise<T>,
): Promise<T> {
  if (!context.memo.has(key)) context.memo.set(key, load())
  return context.memo.get(key) as Promise<T>
}
