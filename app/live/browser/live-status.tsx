import { useRevalidator } from '@remix-run/react'
import { WifiOff } from 'lucide-react'
import { type ReactNode, useContext, useEffect, useState } from 'react'
import { t } from '#app/platform/language/t.ts'
import { useLatest } from '#app/ui/hooks.ts'
import { useStayWhileOffline } from '#app/ui/offline.ts'
import { follow } from './follow.ts'
import { LiveSource } from './use-live.ts'

/** A reconnection that is quicker than this is not worth a banner. */
const GRACE_MS = 1000
/**
 * A reload waits for resets to end, but not for ever, and at random so that pages do not all come
 * at once.
 */
const RELOAD_MS = { calm: 500, spread: 1500, longest: 10_000 }

/**
 * Says when the page is offline, and reloads its data when the server says that history is gone.
 */
export function LiveStatus({ eventCursor }: { eventCursor: string }): ReactNode {
  const source = useContext(LiveSource)
  const [isOffline, setOffline] = useState(false)
  const revalidator = useLatest(useRevalidator())
  const [after] = useState(eventCursor)
  useStayWhileOffline(isOffline)

  useEffect(() => {
    let banner: number | undefined
    let reload: number | undefined
    let reloadBy = Infinity
    const show = (isOnline: boolean): void => {
      if (isOnline && navigator.onLine) {
        clearTimeout(banner)
        banner = undefined
        setOffline(false)
      } else banner ??= window.setTimeout(() => setOffline(true), GRACE_MS)
    }
    const onOffline = (): void => show(false)
    addEventListener('offline', onOffline)
    const stop = follow(source, after, (signal) => {
      if (signal.type === 'status') show(signal.isOnline)
      if (signal.type !== 'reset') return
      reloadBy = Math.min(reloadBy, Date.now() + RELOAD_MS.longest)
      if (Date.now() >= reloadBy) return
      const wait = RELOAD_MS.calm + Math.random() * RELOAD_MS.spread
      clearTimeout(reload)
      reload = window.setTimeout(() => {
        reloadBy = Infinity
        revalidator.current.revalidate()
      }, wait)
    })
    return () => {
      stop()
      removeEventListener('offline', onOffline)
      for (const timer of [banner, reload]) clearTimeout(timer)
    }
  }, [source, after, revalidator])

  return (
    <div
      role="status"
      className="pointer-events-none fixed inset-x-0 bottom-18 z-40 flex justify-center md:bottom-5 print:hidden"
    >
      {isOffline && (
        <p className="toast">
          <WifiOff /> {t('Offline. Reconnecting…')}
        </p>
      )}
    </div>
  )
}
