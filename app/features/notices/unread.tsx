// The count of unread notices, which the bell and the tab's title show.
import { Meta, useMatches } from '@remix-run/react'
import { Children, type ReactElement, type ReactNode, useEffect, useState } from 'react'
import { useLive } from '#app/live/browser/use-live.ts'
import { patchUnread } from './live.ts'

type Counted = { unread?: number; eventCursor: string }

let showInTitle: ((unread?: number) => void) | undefined

/** The live count. It also goes to the title, which is drawn outside the signed-in layout. */
export function useUnread(eventCursor: string): number {
  const [unread] = useLive(useLoadedUnread(), eventCursor, patchUnread)
  useEffect(() => {
    showInTitle?.(unread)
    return () => showInTitle?.(undefined)
  }, [unread])
  return unread
}

/**
 * Remix's `Meta`, with the count before the title, as in "(2) Feed · Kudos". A route's own `meta`
 * would know only the count that was loaded.
 */
export function CountedMeta(): ReactNode {
  const loaded = useLoadedUnread()
  const [unread = loaded, setUnread] = useState<number>()
  useEffect(() => {
    showInTitle = setUnread
  }, [])
  const count = unread > 0 ? `(${unread > 99 ? '99+' : unread}) ` : ''
  return Children.map(Meta().props.children, (tag: ReactElement | null) =>
    tag?.type === 'title' ? <title>{count + tag.props.children}</title> : tag,
  )
}

/**
 * Loaders run side by side, so the layout's count may be from before its page read some notices.
 * The page's count wins, until the layout is loaded again.
 */
function useLoadedUnread(): number {
  const [layout, page] = useMatches()
    .map(({ data }) => data as Counted | undefined)
    .filter((data) => data?.unread !== undefined)
  return (layout && page && page.eventCursor >= layout.eventCursor ? page : layout)?.unread ?? 0
}
