import type { Database } from '#app/platform/database/db.server.ts'
import type { Fixed } from './managed.ts'

const COMPANY = { _id: '0'.repeat(24) }

/** When its last key is revoked, a directory lets go of everyone. */
export async function hasDirectory(db: Database): Promise<boolean> {
  return Boolean(await db.apiKeys.where({ scope: 'scim' }).select('_id').first())
}

/** What not even an admin can edit. */
export async function getManagedFields(db: Database, userId: string): Promise<Fixed> {
  const user = await db.users.where({ _id: userId }).select('managedFields').first()
  const fields = user?.managedFields?.length && (await hasDirectory(db)) ? user.managedFields : []
  return Object.fromEntries(fields.map((field) => [field, 'Your company’s directory sets this.']))
}

/** What someone cannot edit in their own profile. */
export async function getFixedFields(db: Database, userId: string): Promise<Fixed> {
  const [managed, isLocked] = await Promise.all([
    getManagedFields(db, userId),
    areDepartmentsLocked(db),
  ])
  return isLocked ? { department: 'An admin sets this.', ...managed } : managed
}

export async function areDepartmentsLocked(db: Database): Promise<boolean> {
  return Boolean((await db.company.where(COMPANY).first())?.locksDepartments)
}

export async function lockDepartments(db: Database, locksDepartments: boolean): Promise<void> {
  await db.company
    .where(COMPANY)
    .upsert({ create: { locksDepartments }, update: { locksDepartments } })
}
