import { execFileSync } from 'node:child_process'
import { hash } from 'node:crypto'
import { once } from 'node:events'
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:https'
import { join, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { launch } from '#test/support/app.ts'
import { scratchFolder } from '#test/support/basics.ts'
import { makeCertificate } from '#test/support/certificate.ts'

const tls = makeCertificate()
const folder = scratchFolder()
mkdirSync(join(folder, 'mongodb/bin'), { recursive: true })
writeFileSync(join(folder, 'mongodb/bin/mongod'), '#!/bin/sh\necho db version v8.0.38\n', {
  mode: 0o755,
})
const archive = execFileSync('tar', ['-czC', folder, 'mongodb'])

/** Fetches MongoDB 8.0 from a mirror on loopback, with no other mongod in sight. */
async function download(serve) {
  await using mirror = createServer(tls, serve).listen(0, '127.0.0.1')
  await once(mirror, 'listening')
  const cache = scratchFolder()
  const script = `import { requireBinary } from ${JSON.stringify(resolve('server/mongod/binary.ts'))}
    console.log((await requireBinary({ MONGOD_SOURCE: 'auto' }, '8.0')).series)`
  const run = launch(['--input-type=module', '-e', script], {
    PATH: '',
    XDG_CACHE_HOME: cache,
    NODE_EXTRA_CA_CERTS: tls.certFile,
    MONGOMS_DOWNLOAD_MIRROR: `https://127.0.0.1:${mirror.address().port}`,
  })
  await run.ended
  return { ...run, cached: readdirSync(join(cache, 'kudos')) }
}

const mirror = (checksum) => (request, response) => {
  const body = request.url.endsWith('.md5') ? `${checksum}  mongodb.tgz` : archive
  response.writeHead(200, { 'Content-Length': body.length }).end(body)
}

test('the download shows progress, and ends in the cache', async () => {
  expect(await download(mirror(hash('md5', archive)))).toMatchObject({
    stdout: '8.0\n',
    stderr: expect.stringContaining('100%'),
    cached: ['mongod-8.0'],
  })
})

test.each([
  ['a wrong checksum', mirror('0'.repeat(32))],
  ['a mirror that hangs up', (request) => request.destroy()],
])('%s leaves nothing in the cache, and says what to do', async (_, serve) => {
  expect(await download(serve)).toMatchObject({
    stderr: expect.stringContaining('MONGOD_BINARY'),
    cached: [],
  })
})
