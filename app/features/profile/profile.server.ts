import { raiseAlert } from '#app/features/accounts/alerts.server.ts'
import { voidLinksTo } from '#app/features/accounts/links.server.ts'
import { getAllDepartments, spellingAmong } from '#app/features/people/departments.server.ts'
import { type Named, nameKeyOf } from '#app/features/people/person.ts'
import { type Database, isDuplicate } from '#app/platform/database/db.server.ts'
import { objectId } from '#app/platform/database/filters.server.ts'
import { Refusal } from '#app/platform/http/refusal.ts'

/** With no `department`, it stays as it is. The upkeep consumer carries a new name to the kudos. */
export async function updateProfile(
  db: Database,
  userId: string,
  { firstName, lastName, department }: Named & { department?: string },
): Promise<void> {
  await db.users.where({ _id: userId }).update({
    firstName,
    lastName,
    nameKey: nameKeyOf({ firstName, lastName }),
    ...(department !== undefined && {
      department: spellingAmong(await getAllDepartments(db))(department),
    }),
  })
}

/** For admins only: nothing checks that the new address is the person's. */
export async function changeEmail(
  db: Database,
  adminId: string,
  user: { id: string; email: string; hasJoined: boolean },
  email: string,
): Promise<void> {
  if (email === user.email) return
  try {
    await db.users.where({ _id: user.id }).update({ email })
  } catch (error) {
    throw isDuplicate(error) ? new Refusal('email', 'Someone else has that address.') : error
  }
  await raiseAlert(db, user, 'READDRESSED', adminId)
  await voidLinksTo(db, user.email)
  // An invitation that was made for the new address must not open this account.
  if (user.hasJoined) await voidLinksTo(db, email)
}

/** With no image, goes back to initials. */
export async function setAvatar(db: Database, userId: string, image?: Buffer): Promise<void> {
  const avatarId = image ? (await db.avatars.create({ userId, image }))._id : null
  // The driver gives the user as this write found it. With none, the account has just been deleted.
  const before = await db.$mongo
    .collection('users')
    .findOneAndUpdate({ _id: objectId(userId) }, { $set: { avatarId } })
  const unused = before ? before.avatarId : avatarId
  if (unused) await db.avatars.where({ _id: unused }).delete()
}

export async function getAvatar(db: Database, id: string): Promise<Uint8Array | undefined> {
  return (await db.avatars.where({ _id: id }).select('image').first())?.image
}
