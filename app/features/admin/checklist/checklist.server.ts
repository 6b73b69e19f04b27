import { isOn } from '#app/features/channels/service.ts'
import { getCompany } from '#app/features/company/company.server.ts'
import { KEY } from '#app/features/kudos/keys.server.ts'
import { IS_ACTIVE } from '#app/features/people/people.server.ts'
import type { Viewer } from '#app/lib/person/viewer.ts'
import type { Context } from '#app/platform/context.server.ts'
import { is } from '#app/platform/database/filters.server.ts'
import type { Steps } from './checklist.ts'

/** A company with this many kudos no longer gets the checklist. */
const SETTLED = 20

/** The checklist for an admin of a new company, until every step is done or an admin hides it. */
export async function getChecklist(context: Context, viewer: Viewer): Promise<Steps | undefined> {
  if (!viewer.isAdmin) return undefined
  return context.sharedReads.get(`checklist of ${viewer.id}`, ['Kudo', 'User', 'Company'], () =>
    readSteps(context, viewer),
  )
}

async function readSteps({ db, settings }: Context, viewer: Viewer): Promise<Steps | undefined> {
  // Other people's private kudos do not count, or the tick would reveal that one exists.
  const visible = db.kudos.where(is('keys', '$in', [KEY.public, KEY.private(viewer.id)]))
  const kudos = await visible.select('_id').limit(SETTLED).all()
  if (kudos.length === SETTLED) return undefined
  const [company, people] = await Promise.all([
    getCompany(db),
    db.users.where(IS_ACTIVE).select('_id').limit(2).all(),
  ])
  const steps = {
    name: Boolean(company.name),
    people: people.length > 1,
    kudo: kudos.length > 0,
    mail: isOn(settings, 'mail'),
    chat: isOn(settings, 'chat') || isOn(settings, 'slack'),
    backups: Boolean(settings.KUDOS_BACKUP_DIR),
  }
  return company.hidesChecklist || Object.values(steps).every(Boolean) ? undefined : steps
}
