import { rm } from 'node:fs/promises'
import { join } from 'node:path'
import { scratchFolder } from './basics.ts'
import { ReplicaSet } from './replica-set.ts'

/** One MongoDB for the whole run. Each test file, and each browser test, takes its own database. */
export default async function setup(): Promise<() => Promise<void>> {
  // `npm test` has called it already, and Vitest calls it for each of its projects.
  if (process.env.TEST_MONGO_URL) return async () => {}
  const scratch = (process.env.TEST_SCRATCH = scratchFolder())
  // The app is started over a hundred times.
  process.env.NODE_COMPILE_CACHE = join(scratch, 'compiled')
  const mongo = await ReplicaSet.start()
  process.env.TEST_MONGO_URL = mongo.url('DATABASE')
  return () => mongo.stop().then(() => rm(scratch, { recursive: true, force: true }))
}
