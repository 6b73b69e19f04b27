import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { type Db, MongoClient } from 'mongodb'
import { isDatabaseAway } from '#app/platform/database/db.server.ts'
import { hasCode } from '#app/platform/operator-error.ts'
import { identityOf } from '#server/data-dir.ts'
import { REPLICA_SET } from './launch.ts'
import { isAlive } from './processes.ts'
import type { MongodState } from './state.ts'

const USER = 'kudos'
const AUTHENTICATION_FAILED = 18
const NO_CONFIG_YET = 94
const STILL_STARTING = [11, 109, 211, NO_CONFIG_YET]

export function urlOf({ port, password }: Pick<MongodState, 'port' | 'password'>): string {
  return `mongodb://${USER}:${password}@127.0.0.1:${port}/kudos?authSource=admin&directConnection=true`
}

/**
 * Takes a running mongod, from any state that a crash may have left, to a primary with our user.
 * Answers false if the process ends first, or is another folder's: a copy of a data folder names
 * the mongod of its original.
 */
export async function becomePrimary(state: MongodState, dataDir: string): Promise<boolean> {
  const giveUpAt = Date.now() + 10 * 60_000
  while (isAlive(state.process)) {
    try {
      const outcome = await step(state, dataDir)
      if (outcome !== 'not yet') return outcome === 'primary'
    } catch (error) {
      const isPassing = isDatabaseAway(error) || hasCode(error, ...STILL_STARTING)
      if (!isPassing || Date.now() > giveUpAt) throw error
    }
    await sleep(50)
  }
  return false
}

async function step(
  state: MongodState,
  dataDir: string,
): Promise<'primary' | 'foreign' | 'not yet'> {
  const host = `127.0.0.1:${state.port}`
  const config = { _id: REPLICA_SET, members: [{ _id: 0, host }] }
  try {
    return await asAdmin(urlOf(state), async (admin) => {
      const { parsed } = await admin.command({ getCmdLineOpts: 1 })
      if (identityOf(parsed.storage.dbPath) !== identityOf(join(dataDir, 'db'))) return 'foreign'
      if ((await admin.command({ hello: 1 })).isWritablePrimary) return 'primary'
      // A replica set remembers its address, and after a change of port does not know itself.
      const { config: stored } = await admin.command({ replSetGetConfig: 1 })
      if (stored.members[0].host !== host) {
        await admin.command({ replSetReconfig: { ...stored, ...config }, force: true })
      }
      return 'not yet'
    })
  } catch (error) {
    if (!hasCode(error, AUTHENTICATION_FAILED)) throw error
  }

  // Until it has a user, MongoDB lets a local client make one.
  return asAdmin(`mongodb://${host}/?directConnection=true`, async (admin) => {
    const hello = await admin.command({ hello: 1 })
    if (hello.isWritablePrimary) {
      await admin.command({ createUser: USER, pwd: state.password, roles: ['root'] })
    } else if (!hello.setName) {
      await admin.command({ replSetInitiate: config })
    }
    return 'not yet' as const
  })
}

async function asAdmin<T>(url: string, work: (admin: Db) => Promise<T>): Promise<T> {
  const client = new MongoClient(url, {
    serverSelectionTimeoutMS: 300,
    minHeartbeatFrequencyMS: 50,
  })
  try {
    return await work(client.db('admin'))
  } finally {
    await client.close()
  }
}
