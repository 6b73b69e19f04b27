import { useEffect } from 'react'
import { useLive } from '#app/live/browser/use-live.ts'
import { post } from '#app/ui/forms/requests.ts'

/** What the loader of a kudo or a board says of the viewer's notices. */
export type Opened = {
  /** A notice about it that is still unread. */
  unreadId?: string
  /** The bell's count, if the loader has changed it. */
  unread?: number
}

/** Reads the notices about the kudo or board on this page, also those that come while it is open. */
export function useReadAbout(subjectId: string, loaded: Opened & { eventCursor: string }): void {
  const [unreadId] = useLive(loaded.unreadId, loaded.eventCursor, (unreadId, event) => {
    if (!('unread' in event) || event.action !== 'create') return unreadId
    const { id, kudoId, boardId } = event.created
    return subjectId === (kudoId ?? boardId) ? id : unreadId
  })
  useReadInView(unreadId, subjectId)
}

/**
 * Marks notices as read once the tab is in view: all about one subject, or else all up to this
 * one. If that fails, it tries again when the tab next comes into view.
 */
export function useReadInView(unreadId?: string, about?: string): void {
  useEffect(() => {
    if (!unreadId) return
    const listening = new AbortController()
    const read = (): void => {
      if (document.hidden) return
      void post('/notifications', about ? { about } : { upTo: unreadId }).then((isRead) => {
        if (isRead) listening.abort()
      })
    }
    read()
    document.addEventListener('visibilitychange', read, listening)
    return () => listening.abort()
  }, [unreadId, about])
}
