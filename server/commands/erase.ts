import { audit } from '#app/features/admin/audit.server.ts'
import { deleteAccount, forget } from '#app/features/profile/deletion.server.ts'
import type { PulseSubscription } from '#app/pulse/index.ts'
import { openPulse } from '#server/database/pulse.ts'
import { requireUser, withDatabase } from './context.ts'

export function erase(emails: string[]): Promise<void> {
  return withDatabase(async (db) => {
    const found = await Promise.all(emails.map((email) => requireUser(db, email)))
    // The app may not be running, so this does what its consumer would, the event log included.
    const pulse = await openPulse(db, { retentionMs: Infinity })
    try {
      for (const user of new Map(found.map((user) => [user.id, user])).values()) {
        const logged: PulseSubscription<unknown> = await pulse.user.subscribe({
          delete: { id: user.id },
          onHistoryLost: () => logged.stop(),
        })
        await deleteAccount(db, user.id)
        await audit(db, null, 'erased an account')
        await logged[Symbol.asyncIterator]().next()
        logged.stop()
        await forget({ db, pulse }, [user])
        console.log(`Erased ${user.email}.`)
      }
    } finally {
      await pulse.$close()
    }
  })
}
