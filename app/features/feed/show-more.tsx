import { type ReactNode, useEffect, useRef } from 'react'
import { t } from '#app/platform/language/t.ts'
import { isPlainClick } from '#app/ui/light-link.tsx'
import type { Loading } from './use-next-page.ts'

/** How far ahead of someone who is scrolling the next page is fetched, in pixels. */
const AHEAD = 600

/** The link to a feed's next page. It follows itself when it is in view, or a scroll brings it near. */
export function ShowMore({ href, status, load }: Loading & { href: string }): ReactNode {
  const link = useRef<HTMLAnchorElement>(null)

  // This runs after every render, since a deleted card can also bring the link into view.
  useEffect(() => {
    if (status !== 'idle') return
    const loadWithin = (distance: number): void => {
      const top = link.current?.getBoundingClientRect().top ?? Infinity
      if (top < innerHeight + distance && !isTabbingThrough(link.current)) load()
    }
    const onScroll = (): void => loadWithin(scrollY > 0 ? AHEAD : 0)
    loadWithin(0)
    addEventListener('scroll', onScroll)
    addEventListener('resize', onScroll)
    return () => {
      removeEventListener('scroll', onScroll)
      removeEventListener('resize', onScroll)
    }
  })

  useEffect(() => {
    if (status !== 'failed') return
    addEventListener('online', load)
    return () => removeEventListener('online', load)
  }, [status, load])

  // The browser must not keep the link in its place as cards come in above it.
  return (
    <p className="mt-6 text-center [overflow-anchor:none]">
      <a
        ref={link}
        href={href}
        rel="next"
        aria-busy={status === 'loading'}
        onClick={(event) => {
          if (!isPlainClick(event)) return
          event.preventDefault()
          load()
        }}
        className="button max-w-full aria-busy:opacity-60"
      >
        <span aria-live="polite">
          {status === 'failed' ? t('That did not load. Try again') : t('Show more')}
        </span>
      </a>
    </p>
  )
}

/** For someone who tabs from card to card the list must end, or they would never get past it. */
function isTabbingThrough(link: Element | null): boolean {
  const focused = link?.closest('section')?.querySelector(':is(a, button, summary):focus-visible')
  return Boolean(focused && focused.getBoundingClientRect().bottom > 0)
}
