import { issueLink } from '#app/features/accounts/links.server.ts'
import { setActive } from '#app/features/accounts/standing.server.ts'
import { audit } from '#app/features/admin/audit.server.ts'
import { IS_ACTIVE } from '#app/features/people/people.server.ts'
import { OperatorError } from '#app/platform/operator-error.ts'
import { addressOf } from '#app/platform/settings.server.ts'
import { withDatabase } from './context.ts'

export function recover(typed: string): Promise<void> {
  return withDatabase(async (db, settings) => {
    const email = typed.trim().toLowerCase()
    const user = await db.users.where({ email }).select('_id', 'deactivatedAt').first()
    if (!user)
      throw new OperatorError(
        `No account has the address ${email}. "kudos people export" lists them.`,
      )

    if (!(await db.users.where({ role: 'ADMIN' }).where(IS_ACTIVE).first())) {
      await setActive(db, { id: user._id, email }, true)
      await db.users.where({ _id: user._id }).update({ role: 'ADMIN' })
      console.error('There was no active admin, so this account is one now.')
    } else if (user.deactivatedAt) {
      throw new OperatorError(`${email} is deactivated. Recover an admin, who can reactivate it.`)
    }
    await audit(db, null, 'made a recovery link for', { subjectId: user._id })
    console.log((settings.APP_URL ?? addressOf(settings)) + (await issueLink(db, 'RECOVER', email)))
    console.error('The link works once, within two hours.')
  })
}
