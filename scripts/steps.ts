import { spawn } from 'node:child_process'
import { once } from 'node:events'

/** Runs each step, a script and its arguments, in a process of its own, and waits for them all. */
export async function sideBySide(...steps: string[][]): Promise<void> {
  const statuses = await Promise.all(steps.map(statusOf))
  const failed = steps.find((_, n) => statuses[n] !== 0)
  if (failed) throw new Error(`${failed[0]} failed.`)
}

async function statusOf(step: string[]): Promise<number | null> {
  const child = spawn(process.execPath, step, {
    stdio: 'inherit',
    env: { ...process.env, NODE_ENV: 'production' },
  })
  const [status] = await once(child, 'exit')
  return status
}
