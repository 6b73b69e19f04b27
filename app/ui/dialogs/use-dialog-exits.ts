import { useNavigate } from '@remix-run/react'
import { useEffect, useRef } from 'react'
import { seemsOffline } from '#app/ui/offline.ts'
import { setPageBehind } from './dismissal.ts'
import { earlierPages, goBackTo, pathOf } from './history.ts'

export type DialogExits = {
  closeTo: string
  /** Whether it has been closed. It stays on the page until the next page has loaded. */
  hasClosed(): boolean
  /** Returns to the page that opened it. */
  close(): void
  /** Goes where its form's answer leads. */
  finish(location: string): Promise<void>
}

const IN_PLACE = { replace: true, preventScrollReset: true }

/**
 * The ways out of a dialog. Each takes it out of the tab's history, or Back would open it again.
 */
export function useDialogExits(closeTo: string): DialogExits {
  const navigate = useNavigate()
  const hasClosed = useRef(false)
  const earlier = useRef<ReturnType<typeof earlierPages>>([])
  useEffect(() => {
    earlier.current = earlierPages()
  }, [])
  useEffect(() => {
    setPageBehind(closeTo)
    return () => setPageBehind(undefined)
  }, [closeTo])

  const close = (): void => {
    if (hasClosed.current) return
    hasClosed.current = true
    const [opener] = earlier.current
    if (opener && canReturnTo(opener.url, closeTo)) void goBackTo(opener)
    else navigate(closeTo, IN_PLACE)
  }

  const finish = async (location: string): Promise<void> => {
    hasClosed.current = true
    setPageBehind(undefined)
    // Otherwise Forward would lead to a question that is answered, or about something that is gone.
    history.replaceState(history.state, '', location)
    // An answer that leads away from the page behind the dialog has deleted what that showed.
    const isDeleted = pathOf(location) !== pathOf(closeTo)
    const isGone = (url: string): boolean => isDeleted && pathOf(url).startsWith(pathOf(closeTo))
    const last = earlier.current.find(({ url }) => !isGone(url))
    if (last && pathOf(last.url) === pathOf(location)) return goBackTo(last)

    const firstGone = earlier.current.findLast(({ index }) => index > (last?.index ?? -1))
    if (firstGone) await goBackTo(firstGone)
    navigate(location, { replace: true, preventScrollReset: !isDeleted })
  }

  return { closeTo, hasClosed: () => hasClosed.current, close, finish }
}

/** Offline, the only page to be had is the one behind the dialog. */
function canReturnTo(opener: string, closeTo: string): boolean {
  const { pathname, search } = new URL(opener)
  return seemsOffline() ? pathname + search === closeTo : pathname !== '/login'
}
