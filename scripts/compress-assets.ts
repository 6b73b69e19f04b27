import { readdir, readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { brotliCompress, constants, gzip } from 'node:zlib'
import { ENDINGS } from '../server/http/encodings.ts'

/**
 * Brotli's top quality saves 8%, and takes twenty times as long. A first start waits for it, so it
 * is kept for the few large files, which every visitor loads.
 */
const qualityFor = (text: Buffer): number => (text.length > 50_000 ? 11 : 6)

/** Leaves a brotli and a gzip copy beside each file of text, for the server to choose from. */
export async function compressAssets(folder: string): Promise<void> {
  const names = (await readdir(folder)).filter((name) => /\.(js|css|json|svg)$/.test(name))
  await Promise.all(names.map((name) => compress(join(folder, name))))
}

async function compress(file: string): Promise<void> {
  const text = await readFile(file)
  const params = { [constants.BROTLI_PARAM_QUALITY]: qualityFor(text) }
  await writeFile(file + ENDINGS.br, await promisify(brotliCompress)(text, { params }))
  await writeFile(file + ENDINGS.gzip, await promisify(gzip)(text, { level: 9 }))
}
