import { readFileSync } from 'node:fs'
import { hasCode } from '#app/platform/operator-error.ts'

/** Names one process for good. An ID alone would not: the system hands it out again. */
export type ProcessMark = { pid: number; startedAt: string }

export function markOf(pid: number): ProcessMark {
  return { pid, startedAt: startTime(pid) ?? 'gone' }
}

export function isAlive({ pid, startedAt }: ProcessMark): boolean {
  return startTime(pid) === startedAt
}

export function isRunning(pid: number): boolean {
  return startTime(pid) !== undefined
}

/** Undefined for a process that has ended. Only Linux tells when one started. */
function startTime(pid: number): string | undefined {
  try {
    if (process.platform !== 'linux') return process.kill(pid, 0) && 'unknown'
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8')
    const [state, ...fields] = stat.slice(stat.lastIndexOf(')') + 2).split(' ')
    return state === 'Z' ? undefined : fields[18]
  } catch (error) {
    if (hasCode(error, 'ENOENT', 'ESRCH', 'EPERM')) return undefined
    throw error
  }
}
