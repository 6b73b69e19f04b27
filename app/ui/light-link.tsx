import { type NavigateFunction, useNavigate } from '@remix-run/react'
import {
  type ComponentProps,
  createContext,
  type MouseEvent,
  type ReactNode,
  useContext,
} from 'react'

type Props = Omit<ComponentProps<'a'>, 'href' | 'target'> & {
  /** A path from the root of the site. */
  to: string
  preventScrollReset?: boolean
}

const Navigate = createContext<NavigateFunction>(() => {
  throw new Error('A LightLink needs LightLinks around it.')
})

/** Calls `useNavigate` once for all links, since whatever calls it is drawn at each navigation. */
export function LightLinks({ children }: { children: ReactNode }): ReactNode {
  return <Navigate.Provider value={useNavigate()}>{children}</Navigate.Provider>
}

/**
 * For links that a page has by the dozen. Remix's `Link` resolves its path twice and prepares to
 * prefetch, which for a feed takes longer than drawing the cards.
 */
export function LightLink({ to, preventScrollReset, onClick, ...props }: Props): ReactNode {
  const navigate = useContext(Navigate)
  const follow = (event: MouseEvent<HTMLAnchorElement>): void => {
    onClick?.(event)
    if (event.defaultPrevented || !isPlainClick(event)) return
    event.preventDefault()
    navigate(to, { preventScrollReset, replace: to === location.pathname + location.search })
  }
  return <a {...props} href={to} onClick={follow} />
}

/** Whether this is a plain click. Any other asks for a new tab or window. */
export function isPlainClick({ button, altKey, ctrlKey, metaKey, shiftKey }: MouseEvent): boolean {
  return button === 0 && !altKey && !ctrlKey && !metaKey && !shiftKey
}
