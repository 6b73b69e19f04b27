import { type ReactNode, useEffect, useState } from 'react'

/**
 * Fetches a route's scripts, as Remix's manifest lists them, once the browser is idle.
 * `PrefetchPageLinks` would also ask the server for the route's data, and reloads the page if the
 * connection drops meanwhile.
 */
export function IdleScripts({ routeId }: { routeId: string }): ReactNode {
  const route = useIsIdle() && window.__remixManifest.routes[routeId]
  if (!route) return null
  return [route.module, ...(route.imports ?? [])].map((href) => (
    <link key={href} rel="modulepreload" href={href} />
  ))
}

/** Safari cannot say when it is idle, and a busy page never is. */
const LATEST_MS = 1000

function useIsIdle(): boolean {
  const [isIdle, setIdle] = useState(false)
  useEffect(() => {
    const timer = setTimeout(() => setIdle(true), LATEST_MS)
    const callback = window.requestIdleCallback?.(() => setIdle(true))
    return () => {
      clearTimeout(timer)
      window.cancelIdleCallback?.(callback)
    }
  }, [])
  return isIdle
}
