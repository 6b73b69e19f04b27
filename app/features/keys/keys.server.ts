import { revoke } from '#app/live/server/revocations.server.ts'
import { type Database, isDuplicate } from '#app/platform/database/db.server.ts'
import { OperatorError } from '#app/platform/operator-error.ts'
import { hashToken, newToken } from '#app/platform/tokens.server.ts'

/** Gives the key itself, of which only a hash is kept. */
export async function createKey(db: Database, name: string): Promise<string> {
  if (!/^\S(\P{Cc}{0,98}\S)?$/u.test(name))
    throw new OperatorError('A key’s name has 1 to 100 printable characters.')
  const key = `kudos_${newToken()}`
  try {
    await db.apiKeys.create({ name, tokenHash: hashToken(key) })
  } catch (error) {
    if (!isDuplicate(error)) throw error
    throw new OperatorError(`A key named "${name}" exists. Revoke it, or choose another name.`)
  }
  return key
}

export async function getKeys(db: Database): Promise<{ name: string; createdAt: Date }[]> {
  return db.apiKeys.select('name', 'createdAt').orderBy({ name: 1 }).all()
}

export async function revokeKey(db: Database, name: string): Promise<void> {
  const key = await db.apiKeys.where({ name }).delete()
  if (!key)
    throw new OperatorError(`There is no key named "${name}". "kudos api-key list" shows them.`)
  await revoke(db, [key._id])
}

export async function getKeyId(db: Database, request: Request): Promise<string | undefined> {
  const [, key] = /^Bearer +(\S+)$/i.exec(request.headers.get('Authorization') ?? '') ?? []
  return (
    key &&
    (
      await db.apiKeys
        .where({ tokenHash: hashToken(key) })
        .select('_id')
        .first()
    )?._id
  )
}
