import type { LoaderFunctionArgs } from '@remix-run/node'
import { Outlet, useLoaderData } from '@remix-run/react'
import type { ReactNode } from 'react'
import { getUnseenAlerts } from '#app/features/accounts/alerts.server.ts'
import { takeRescued } from '#app/features/accounts/rescue.server.ts'
import { readForViewer, requireSession } from '#app/features/accounts/sessions.server.ts'
import { getSharedCompany } from '#app/features/company/company.server.ts'
import { brandOf } from '#app/features/company/company.ts'
import { getValues } from '#app/features/company/values/values.server.ts'
import { UNREAD_COUNT } from '#app/features/notices/bell.server.ts'
import { Shell } from '#app/features/shell/shell.tsx'
import { LargePicture } from '#app/lib/pictures/large-picture.tsx'
import { LiveSource } from '#app/live/browser/use-live.ts'
import { RescuedContext } from '#app/ui/forms/form.tsx'

export { shouldRevalidate } from '#app/ui/forms/keep-form.ts'

export async function loader(call: LoaderFunctionArgs) {
  const session = await requireSession(call)
  const { viewer } = session
  const { db, sharedReads, eventCursor } = call.context
  const [brand, values, unread, alerts, rescued] = await Promise.all([
    getSharedCompany(call.context).then(brandOf),
    sharedReads.get('values', ['Value'], () => getValues(db)),
    readForViewer(call, UNREAD_COUNT),
    getUnseenAlerts(call.context, session),
    takeRescued(call, viewer.id),
  ])
  return { viewer, brand, values, unread, alerts, rescued, eventCursor }
}

export default function App(): ReactNode {
  const loaded = useLoaderData<typeof loader>()
  return (
    <LiveSource.Provider value={`/home/events#${loaded.viewer.id}`}>
      <Shell loaded={loaded}>
        <RescuedContext.Provider value={loaded.rescued}>
          <Outlet />
        </RescuedContext.Provider>
        <LargePicture />
      </Shell>
    </LiveSource.Provider>
  )
}
