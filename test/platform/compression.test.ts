import { once } from 'node:events'
import { readdirSync, readFileSync } from 'node:fs'
import { request } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { brotliDecompressSync, gunzipSync, inflateSync, zstdDecompressSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { sharedApp } from '#test/support/shared-app.ts'

const CHROME = 'gzip, deflate, br, zstd'
const DECODERS = {
  zstd: zstdDecompressSync,
  br: brotliDecompressSync,
  gzip: gunzipSync,
  deflate: inflateSync,
}

const app = await sharedApp()
const [ada, bo] = [await app.member('Ada'), await app.member('Bo')]
const MESSAGE = 'Danke schön, für alles. '.repeat(15).trim()
for (const n of [1, 2]) await ada.thank(bo, `${MESSAGE} ${n}`)

const assetLike = (pattern) =>
  `/assets/${readdirSync('build/client/assets').find((name) => pattern.test(name))}`
const SCRIPT = assetLike(/^base-.*\.js$/)
const built = (path) => readFileSync(`build/client${path}`)

/** Unlike `fetch`, this adds no header and decodes nothing. */
async function open(path, accepted, { method = 'GET', ...headers } = {}) {
  if (accepted !== undefined) headers['Accept-Encoding'] = accepted
  headers.Cookie = ada.cookie
  const [response] = await once(request(app.url + path, { method, headers }).end(), 'response')
  return response
}

async function ask(...args) {
  const response = await open(...args)
  const { statusCode: status, headers } = response
  const bytes = await buffer(response)
  const encoding = headers['content-encoding']
  const text = () => String(encoding ? DECODERS[encoding](bytes) : bytes)
  return { status, headers, bytes, encoding, text }
}

test.each([
  [CHROME, 'zstd', 'br'],
  ['gzip, deflate, br', 'gzip', 'br'],
  ['br', 'br', 'br'],
  ['gzip, deflate', 'gzip', 'gzip'],
  ['deflate', 'deflate', undefined],
  ['GZIP', 'gzip', 'gzip'],
  ['br;q=0.5, zstd;q=0.1, gzip', 'gzip', 'gzip'],
  ['zstd;q=0, br;q=0, *', 'gzip', 'gzip'],
  ['gzip;q=0.5, identity', undefined, undefined],
  ['gzip;q=0', undefined, undefined],
  ['constructor, ;;q=', undefined, undefined],
  [undefined, undefined, undefined],
])('for “%s”, a page comes as %s and a script as %s', async (accepted, ofPage, ofScript) => {
  const [page, script] = [await ask('/home', accepted), await ask(SCRIPT, accepted)]
  expect([page.encoding, script.encoding]).toEqual([ofPage, ofScript])
  expect(page.text()).toContain(MESSAGE)
  expect(script.text() === String(built(SCRIPT))).toBe(true)
  for (const { headers, bytes } of [page, script])
    expect(headers).toMatchObject({ vary: 'Accept-Encoding', 'content-length': `${bytes.length}` })
})

test.each(['/home.data', '/home/feed'])('%s is compressed in one piece', async (path) => {
  const { encoding, headers, bytes, text } = await ask(path, CHROME)
  expect([encoding, headers['content-length']]).toEqual(['zstd', `${bytes.length}`])
  expect(text()).toContain(MESSAGE)
})

test('a short answer and a font are sent as they are', async () => {
  const ready = await ask('/ready', CHROME)
  expect([ready.encoding, ready.text()]).toEqual([undefined, 'ready\n'])
  const font = await ask(assetLike(/\.woff2$/), CHROME)
  expect([font.status, font.encoding]).toEqual([200, undefined])
})

test('a HEAD of a page claims no length', async () => {
  const { status, headers } = await ask('/home', CHROME, { method: 'HEAD' })
  expect([status, headers.vary, headers['content-length']]).toEqual([
    200,
    'Accept-Encoding',
    undefined,
  ])
})

test('an event stream is not compressed, and a download is compressed as it goes', async () => {
  const stream = await open('/home/events', CHROME)
  stream.destroy()
  expect([stream.statusCode, stream.headers['content-encoding']]).toEqual([200, undefined])

  const { encoding, headers, text } = await ask('/home/profile/export', 'gzip')
  expect([encoding, headers['transfer-encoding']]).toEqual(['gzip', 'chunked'])
  expect(text()).toContain(MESSAGE)
})

test.each([/\.js$/, /\.css$/, /\.json$/])(
  'a file like %s is the build’s copy, with the type and the caching of the original',
  async (pattern) => {
    const path = assetLike(pattern)
    const [plain, copy] = [await ask(path), await ask(`${path}?v=1`, CHROME)]
    expect(copy.bytes.equals(built(`${path}.br`))).toBe(true)
    expect(copy.headers['content-type'].toLowerCase()).toBe(
      plain.headers['content-type'].toLowerCase(),
    )
    expect(copy.headers['cache-control']).toBe('public, max-age=31536000, immutable')
  },
)

test('each copy of a file has an ETag of its own, and ranges of its own bytes', async () => {
  const copy = built(`${SCRIPT}.br`)
  const { headers } = await ask(SCRIPT, CHROME, { method: 'HEAD' })
  expect(headers).toMatchObject({ 'content-encoding': 'br', 'content-length': `${copy.length}` })

  const known = { 'If-None-Match': headers.etag }
  expect(await ask(SCRIPT, CHROME, known)).toMatchObject({
    status: 304,
    headers: { vary: 'Accept-Encoding' },
  })
  expect((await ask(SCRIPT, 'gzip', known)).status).toBe(200)

  const part = await ask(SCRIPT, CHROME, { Range: 'bytes=10-19' })
  expect([part.status, part.encoding, part.bytes]).toEqual([206, 'br', copy.subarray(10, 20)])
  const beyond = await ask(SCRIPT, CHROME, { Range: `bytes=${copy.length}-` })
  expect([beyond.status, beyond.text()]).toEqual([416, 'Range Not Satisfiable'])
})

test('a file that is missing, or is posted to, gets an error that can be read', async () => {
  const missing = await ask('/assets/gone.js', CHROME)
  expect([missing.status, missing.headers['cache-control']]).toEqual([404, 'no-store'])
  const posted = await ask(SCRIPT, CHROME, { method: 'POST' })
  expect([posted.status >= 400, posted.text()]).toEqual([true, expect.stringContaining('<html')])
})
