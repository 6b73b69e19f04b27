import { existsSync, readFileSync } from 'node:fs'
import { parseEnv } from 'node:util'
import { OperatorError } from '#app/platform/operator-error.ts'

/** Reads a `.env` file as editors and shells save it. A line that sets nothing is an error. */
export function readEnvFile(path: string): NodeJS.Dict<string> {
  if (!existsSync(path)) return {}
  const lines = decode(readFileSync(path), path).split(/\r\n|\r|\n/)
  const entries = lines.flatMap((raw, index) => {
    const line = raw.trim()
    if (line === '' || line.startsWith('#')) return []
    const [, name, value = ''] = /^(?:export\s+)?(\w+)\s*=(.*)$/.exec(line) ?? []
    if (line.includes('\0'))
      throw new OperatorError(
        `${path}, line ${index + 1}: it holds a zero byte. Save the file again as UTF-8.`,
      )
    if (!name) throw new OperatorError(`${path}, line ${index + 1}: write it as NAME=value.`)
    return Object.entries(parseEnv(`${name}=${value.trim()}`))
  })
  return Object.fromEntries(entries)
}

function decode(bytes: Buffer, path: string): string {
  const mark = bytes.subarray(0, 2).toString('hex')
  const encoding = mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8'
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    throw new OperatorError(`${path} is not UTF-8 text. Save it again as UTF-8.`)
  }
}
