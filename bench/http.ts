import { once } from 'node:events'
import { Agent, get, request } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { brotliDecompressSync, gunzipSync, inflateSync, zstdDecompressSync } from 'node:zlib'

const agent = new Agent({ keepAlive: true })
/** What Chrome sends. */
const BROWSER = {
  'Accept-Encoding': 'gzip, deflate, br, zstd',
  'Accept-Language': 'en-GB,en;q=0.9',
}
const DECODERS: Record<string, (body: Buffer) => Buffer> = {
  gzip: gunzipSync,
  deflate: inflateSync,
  br: brotliDecompressSync,
  zstd: zstdDecompressSync,
}
/** As long as Chrome waits. */
const PATIENCE_MS = 300_000

/**
 * How long one request takes, to its last byte. Lighter than `fetch`, which would share the cores.
 */
export function timed(url: string, cookie = '', form?: Record<string, string>): Promise<number> {
  const startedAt = performance.now()
  const headers = {
    ...BROWSER,
    Cookie: cookie,
    'Content-Type': 'application/x-www-form-urlencoded',
  }
  return new Promise((resolve, reject) => {
    request(url, { agent, headers, method: form ? 'POST' : 'GET' }, (response) => {
      if (response.statusCode !== (form ? 302 : 200))
        reject(new Error(`${url} answered ${response.statusCode}`))
      response.resume().on('end', () => resolve(performance.now() - startedAt))
    })
      .on('error', reject)
      .end(form && String(new URLSearchParams(form)))
  })
}

/** On a connection of its own, as a newcomer has. */
export async function loadPage(url: string, cookie: string): Promise<string> {
  const headers = { ...BROWSER, Cookie: cookie }
  const signal = AbortSignal.timeout(PATIENCE_MS)
  const [response] = await once(get(url, { agent: false, headers, signal }), 'response')
  const body = await buffer(response)
  if (response.statusCode !== 200) throw new Error(`${url} answered ${response.statusCode}`)
  const decode = DECODERS[response.headers['content-encoding']]
  return (decode ? decode(body) : body).toString('latin1')
}

/** Starts so many at an even pace, whether or not the earlier ones have ended. */
export async function onSchedule<T>(
  count: number,
  seconds: number,
  start: (n: number) => Promise<T>,
): Promise<T[]> {
  const startedAt = performance.now()
  const started = []
  for (let n = 0; n < count; n++) {
    await sleep(Math.max(0, startedAt + (1000 * seconds * n) / count - performance.now()))
    started.push(start(n))
  }
  return Promise.all(started)
}

export async function requestsPerSecond(
  url: string,
  cookies: string[],
  seconds: number,
): Promise<number> {
  const startedAt = performance.now()
  let done = 0
  const client = async (): Promise<void> => {
    for (; performance.now() - startedAt < seconds * 1000; done++)
      await timed(url, cookies[Math.floor(Math.random() * cookies.length)])
  }
  await Promise.all(Array.from({ length: 8 }, client))
  return (1000 * done) / (performance.now() - startedAt)
}
