import { createKey, getKeys, revokeKey } from '#app/features/keys/keys.server.ts'
import { withDatabase } from './context.ts'

export function create(name: string): Promise<void> {
  return withDatabase(async (db) => {
    console.log(await createKey(db, name))
    console.error('This key sees everything, private kudos too. It is not shown again.')
  }, 'create')
}

export function list(): Promise<void> {
  return withDatabase(async (db) => {
    const keys = await getKeys(db)
    for (const { name, createdAt } of keys) console.log(`${name}\t${createdAt.toISOString()}`)
    if (keys.length === 0) console.error('There are no keys.')
  })
}

export function revoke(name: string): Promise<void> {
  return withDatabase(async (db) => {
    await revokeKey(db, name)
    console.error(`Revoked "${name}", and closed its connections.`)
  })
}
