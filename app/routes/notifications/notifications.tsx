import {
  type ActionFunctionArgs,
  type LoaderFunctionArgs,
  type MetaFunction,
  redirect,
} from '@remix-run/node'
import { Link, useLoaderData } from '@remix-run/react'
import type { ReactNode } from 'react'
import { z } from 'zod'
import { AlertList } from '#app/features/accounts/alert-list.tsx'
import { getAlerts } from '#app/features/accounts/alerts.server.ts'
import { requireViewer } from '#app/features/accounts/sessions.server.ts'
import { getNotices } from '#app/features/notices/bell.server.ts'
import { NoticeList } from '#app/features/notices/notice-list.tsx'
import { markRead, markReadAbout } from '#app/features/notices/notices.server.ts'
import { useReloadOn } from '#app/live/browser/use-reload.ts'
import { idParam } from '#app/platform/http/fields.server.ts'
import { handleForm } from '#app/platform/http/forms.server.ts'
import { requireQuery } from '#app/platform/http/responses.server.ts'
import { t } from '#app/platform/language/t.ts'
import { Section } from '#app/ui/section.tsx'
import { titled } from '#app/ui/titled.ts'

export { shouldRevalidate } from '#app/ui/forms/keep-form.ts'

export const meta: MetaFunction = () => titled(t('Notifications'))

export async function loader(call: LoaderFunctionArgs) {
  const viewer = await requireViewer(call)
  const { db, eventCursor } = call.context
  const { before } = requireQuery(call.request, z.object({ before: idParam }))
  const [{ notices, older }, alerts] = await Promise.all([
    getNotices(db, viewer.id, before),
    getAlerts(db, viewer.id),
  ])
  return { notifications: notices, older, alerts, eventCursor }
}

export async function action(call: ActionFunctionArgs) {
  const viewer = await requireViewer(call)
  return handleForm(call, z.object({ upTo: idParam, about: idParam }), async ({ upTo, about }) => {
    if (about) await markReadAbout(call.context.db, viewer.id, about)
    else await markRead(call.context.db, viewer.id, upTo)
    return redirect('/notifications')
  })
}

export default function Notifications(): ReactNode {
  const loaded = useLoaderData<typeof loader>()
  useReloadOn(loaded, 200, (event) => 'unread' in event && event.action !== 'update')
  return (
    <div className="mx-auto max-w-2xl space-y-5">
      <h1>{t('Notifications')}</h1>
      <NoticeList notices={loaded.notifications} />
      {loaded.older && (
        <Link to={`?before=${loaded.older}`} className="button">
          {t('Older')}
        </Link>
      )}
      {loaded.alerts.length > 0 && (
        <Section title={t('Your account’s history')}>
          <AlertList alerts={loaded.alerts} />
        </Section>
      )}
    </div>
  )
}
