import type { ReactNode } from 'react'
import { AlertBanner } from '#app/features/accounts/alert-list.tsx'
import type { Alert } from '#app/features/accounts/alert.ts'
import type { Brand } from '#app/features/company/company.ts'
import { patchBrand } from '#app/features/company/live.ts'
import { patchValues } from '#app/features/company/values/live.ts'
import { ValuesContext } from '#app/features/company/values/use-values.ts'
import type { Value } from '#app/features/company/values/value.ts'
import { useUnread } from '#app/features/notices/unread.tsx'
import { patchPerson } from '#app/features/people/live.ts'
import { ViewerContext } from '#app/lib/person/use-viewer.ts'
import type { Viewer } from '#app/lib/person/viewer.ts'
import { LiveStatus } from '#app/live/browser/live-status.tsx'
import { useLive } from '#app/live/browser/use-live.ts'
import { useReloadOn } from '#app/live/browser/use-reload.ts'
import type { LiveEvent } from '#app/live/events.ts'
import { useUnlessChanged } from '#app/ui/hooks.ts'
import { Header } from './header.tsx'

type Shared = {
  viewer: Viewer
  brand: Brand
  values: Value[]
  alerts: Alert[]
  eventCursor: string
}

/** What every signed-in page has around it, kept live. */
export function Shell({ loaded, children }: { loaded: Shared; children: ReactNode }): ReactNode {
  const [{ viewer, brand, values }] = useLive(loaded, loaded.eventCursor, reduce)
  const unread = useUnread(loaded.eventCursor)
  useReloadOn(loaded, 500, ({ modelName }) => modelName === 'Alert')
  return (
    <ViewerContext.Provider value={useUnlessChanged(viewer)}>
      <ValuesContext.Provider value={useUnlessChanged(values)}>
        <Header brand={brand} unread={unread} />
        <main
          id="content"
          className="mx-auto max-w-7xl px-3 pt-2 pb-24 sm:px-6 md:pt-8 short:pt-2! print:p-0"
        >
          <AlertBanner alerts={loaded.alerts} />
          {children}
        </main>
        <LiveStatus eventCursor={loaded.eventCursor} />
      </ValuesContext.Provider>
    </ViewerContext.Provider>
  )
}

function reduce(shared: Shared, event: LiveEvent): Shared {
  const person = patchPerson(shared.viewer, event)
  const viewer = person === shared.viewer ? shared.viewer : { ...shared.viewer, ...person }
  const patched = {
    viewer,
    brand: patchBrand(shared.brand, event),
    values: patchValues(shared.values, event),
  }
  const isSame = Object.entries(patched).every(([name, it]) => it === shared[name as keyof Shared])
  return isSame ? shared : { ...shared, ...patched }
}
