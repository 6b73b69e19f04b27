import { type ReactNode, useCallback, useContext } from 'react'
import { useIsHydrated } from '#app/ui/hooks.ts'
import { Nonce } from '#app/ui/nonce.ts'
import type { Place } from './query.ts'

/** A new page needs the height before `ScrollRestoration` scrolls, which it does in a script too. */
const RESTORE =
  'document.currentScript.parentNode.style.minHeight=(history.state?.feedHeight??0)+"px"'

type Props = { loadedUntil?: Place; until?: Place; hasFailed: boolean; children: ReactNode }

/**
 * A feed that has grown starts again from its first cards when the page or its data is reloaded.
 * This box then takes the height that it had in that entry of the tab's history. So the reader
 * keeps their place, and `ShowMore` fills the room above them.
 */
export function KeptHeight({ loadedUntil, until, hasFailed, children }: Props): ReactNode {
  const nonce = useContext(Nonce)
  const isHydrated = useIsHydrated()
  const keep = useCallback(
    (box: HTMLElement | null) => {
      if (!box) return
      const kept: number = history.state?.feedHeight ?? 0
      box.style.minHeight = until && !hasFailed ? `${kept}px` : ''
      if (until === loadedUntil || box.offsetHeight <= kept) return
      history.replaceState({ ...history.state, feedHeight: box.offsetHeight }, '')
    },
    [loadedUntil, until, hasFailed],
  )
  return (
    <div ref={keep} suppressHydrationWarning>
      {children}
      {!isHydrated && (
        <script
          nonce={nonce}
          suppressHydrationWarning
          dangerouslySetInnerHTML={{ __html: RESTORE }}
        />
      )}
    </div>
  )
}
