import { useBlocker } from '@remix-run/react'
import { useEffect } from 'react'
import { t } from '#app/platform/language/t.ts'
import { isDialogUnsaved, isDismissal } from './dialogs/dismissal.ts'
import { showToast } from './toast.tsx'

let isCutOff = false

/** It may be wrong: a browser with no network still reaches a server on its own machine. */
export function seemsOffline(): boolean {
  return isCutOff || !navigator.onLine
}

export async function isServerReady(): Promise<boolean> {
  const answer = await fetch('/ready').catch(() => undefined)
  return Boolean(answer?.ok)
}

/** Keeps the page on the screen when a link, or the way out of a dialog, leads to none that loads. */
export function useStayWhileOffline(hasLostServer: boolean): void {
  useEffect(() => {
    isCutOff = hasLostServer
    return () => {
      isCutOff = false
    }
  }, [hasLostServer])

  const blocker = useBlocker(({ historyAction, currentLocation: from, nextLocation: to }) => {
    const isSamePage = from.pathname === to.pathname && from.search === to.search
    if (!seemsOffline() || isSamePage || isDismissal(from, to)) return false
    return historyAction === 'PUSH' || isDialogUnsaved()
  })

  useEffect(() => {
    if (blocker.state !== 'blocked') return
    let isCurrent = true
    void isServerReady().then((isReady) => {
      if (!isCurrent) return
      if (isReady) return blocker.proceed()
      blocker.reset()
      showToast({ text: t('That cannot be opened until the connection is back.'), isWarning: true })
    })
    return () => {
      isCurrent = false
    }
  }, [blocker])
}
