import { readFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Run } from '#test/support/app.ts'
import { until } from '#test/support/basics.ts'

/** The resident set, now or at its peak. Only Linux tells. */
export function memoryOf(pid: string, measure: 'VmRSS' | 'VmHWM'): number {
  const status = readFileSync(`/proc/${pid}/status`, 'utf8')
  return Number(new RegExp(`${measure}:\\s*(\\d+)`).exec(status)?.[1] ?? 0) * 1024
}

/** The resident set in KB after garbage collection, of a process that was started `MEASURABLE`. */
export async function collectedMemoryOf(run: Run): Promise<number> {
  for (const wait of [1000, 0]) {
    run.stdout = ''
    run.child.kill('SIGUSR2')
    await until(() => run.stdout.includes('rss'))
    await sleep(wait)
  }
  return Number(/rss (\d+)/.exec(run.stdout)?.[1]) / 1024
}
