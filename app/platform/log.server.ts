import { type Logger, pino } from 'pino'
import type { Settings } from '#app/platform/settings/settings.server.ts'

export type { Logger }

/** JSON lines on standard error. */
export function createLogger(level: Settings['LOG_LEVEL']): Logger {
  return pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
    },
    process.stderr,
  )
}

/** Driver errors carry the documents that they refused, so only these parts are logged. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) }
  const stack = error.stack?.replace(/dup key: .*/, 'dup key')
  return { type: error.name, code: 'code' in error ? error.code : undefined, stack }
}
