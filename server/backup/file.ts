// A backup is the line `KUDOS BACKUP 1`, a gzip stream, and the SHA-256 of those two. The stream is
// a series of frames: one byte for the kind, then one BSON document. BSON is the same in every
// version of MongoDB.
import { createHash } from 'node:crypto'
import { createReadStream, createWriteStream, existsSync } from 'node:fs'
import { rename, rm, stat } from 'node:fs/promises'
import { buffer } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import { createGunzip, createGzip } from 'node:zlib'
import { messageOf, OperatorError } from '#app/platform/operator-error.ts'

const MAGIC = Buffer.from('KUDOS BACKUP 1\n')
const DIGEST_BYTES = 32

/** The manifest comes first. Each collection's frame is followed by its records. */
export const KIND = { manifest: 1, collection: 2, record: 3 } as const
export type Frame = { kind: number; bson: Uint8Array }

/** The file appears only once it is whole, and replaces nothing but another backup. */
export async function write(file: string, batches: AsyncIterable<Frame[]>): Promise<void> {
  const draft = `${file}.${process.pid}.partial`
  try {
    if (existsSync(file) && (await stat(file)).size > 0 && !(await isBackup(file))) {
      throw new OperatorError(`${file} exists and is not a backup. Choose another name.`)
    }
    await pipeline(
      async function* () {
        for await (const frames of batches)
          yield Buffer.concat(frames.flatMap(({ kind, bson }) => [Buffer.of(kind), bson]))
      },
      createGzip({ level: 3 }),
      async function* (chunks: AsyncIterable<Buffer>) {
        const hash = createHash('sha256').update(MAGIC)
        yield MAGIC
        for await (const chunk of chunks) yield (hash.update(chunk), chunk)
        yield hash.digest()
      },
      createWriteStream(draft, { mode: 0o600, flush: true }),
    )
    await rename(draft, file)
  } catch (error) {
    await rm(draft, { force: true })
    throw explained(error, `${file} cannot be written`)
  }
}

export async function verify(file: string): Promise<void> {
  try {
    if (!(await isBackup(file)))
      throw new OperatorError(`${file} is not a Kudos backup. Nothing was restored.`)
    const end = Math.max(1, (await stat(file)).size - DIGEST_BYTES)
    const hash = createHash('sha256')
    await pipeline(createReadStream(file, { end: end - 1 }), hash)
    if (hash.digest().equals(await buffer(createReadStream(file, { start: end })))) return
    throw new OperatorError(
      `${file} is cut short or altered: its checksum is wrong. Nothing was restored.`,
    )
  } catch (error) {
    throw explained(error, `${file} cannot be read`)
  }
}

export async function* read(file: string): AsyncGenerator<Frame> {
  const end = (await stat(file)).size - DIGEST_BYTES - 1
  let pending = Buffer.alloc(0)
  for await (const chunk of createReadStream(file, { start: MAGIC.length, end }).compose(
    createGunzip({ chunkSize: 2 ** 18 }),
  )) {
    pending = Buffer.concat([pending, chunk])
    // A BSON document starts with its own length.
    while (pending.length >= 5 && pending.length > pending.readUInt32LE(1)) {
      const next = 1 + pending.readUInt32LE(1)
      yield { kind: pending.readUInt8(0), bson: pending.subarray(1, next) }
      pending = pending.subarray(next)
    }
  }
}

async function isBackup(file: string): Promise<boolean> {
  return MAGIC.equals(await buffer(createReadStream(file, { end: MAGIC.length - 1 })))
}

function explained(error: unknown, what: string): unknown {
  const isOfFile = error instanceof Error && 'syscall' in error
  return isOfFile ? new OperatorError(`${what}: ${messageOf(error)}`) : error
}
