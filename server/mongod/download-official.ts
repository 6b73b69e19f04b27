import { getOS } from 'mongodb-memory-server-core/lib/util/getos/index.js'
import { MongoBinaryDownload } from 'mongodb-memory-server-core/lib/util/MongoBinaryDownload.js'
import { MongoBinaryDownloadUrl } from 'mongodb-memory-server-core/lib/util/MongoBinaryDownloadUrl.js'

const VERSION = '8.0.38'

/** The library's own progress goes to standard output, which belongs to a command's result. */
class Download extends MongoBinaryDownload {
  #shown = -1

  override printDownloadProgress(chunk: { length: number }): void {
    const progress = this.dlProgress
    progress.current += chunk.length
    const percent = Math.floor((progress.current / progress.length) * 10) * 10
    if (percent > this.#shown) console.error(`  ${percent}% of ${progress.totalMb} MB`)
    this.#shown = percent
  }
}

/** MongoDB's own build for this platform, checked against its published checksum. */
export async function download(scratch: string): Promise<string> {
  console.error(`Downloading MongoDB ${VERSION}. This happens once.`)
  const target = {
    version: VERSION,
    platform: process.platform,
    arch: process.arch,
    os: await getOS(),
  }
  await requireReachable(await new MongoBinaryDownloadUrl(target).getDownloadUrl())
  return new Download({ ...target, downloadDir: scratch, checkMD5: true }).getMongodPath()
}

/** Without a network the library would retry for minutes. Only it can ask through a proxy. */
async function requireReachable(url: string): Promise<void> {
  if (Object.keys(process.env).some((name) => /^https?_proxy$/i.test(name))) return
  const { host } = new URL(url)
  const response = await fetch(url, { method: 'HEAD', signal: AbortSignal.timeout(5000) }).catch(
    () => undefined,
  )
  if (!response) throw new Error(`${host} does not answer`)
  if (!response.ok) throw new Error(`${host} answers ${response.status}`)
}
