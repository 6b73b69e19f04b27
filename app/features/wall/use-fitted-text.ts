import { type RefObject, useEffect, useRef, useState } from 'react'

/** In em, of which the smallest can still be read across a room. */
const SIZES = [2.7, 2.3, 2, 1.7, 1.5, 1.3, 1.15, 1]

type Fitted = { text: RefObject<HTMLParagraphElement>; page: number; pages: number }

/**
 * Gives a paragraph the largest size at which it fits its parent. If none does, its pages take
 * equal turns within `ms`. A page is a CSS column, which a browser ends only between two lines.
 */
export function useFittedText(message: string, ms: number): Fitted {
  const text = useRef<HTMLParagraphElement>(null)
  const [pages, setPages] = useState(1)
  const [turns, setTurns] = useState(0)
  const page = turns % pages

  useEffect(() => {
    const paragraph = text.current
    if (!paragraph?.parentElement) return
    const refit = (): void => setPages(fit(paragraph))
    const observer = new ResizeObserver(refit)
    observer.observe(paragraph.parentElement)
    document.fonts.addEventListener('loadingdone', refit)
    return () => {
      observer.disconnect()
      document.fonts.removeEventListener('loadingdone', refit)
    }
  }, [message])

  useEffect(() => {
    if (pages === 1) return
    const timer = setInterval(() => setTurns((count) => count + 1), ms / pages)
    return () => clearInterval(timer)
  }, [pages, ms])

  useEffect(() => text.current?.style.setProperty('--page', String(page)), [page])

  return { text, page, pages }
}

/** Sets the size, and returns the number of pages. */
function fit(paragraph: HTMLElement): number {
  const countPages = (): number => Math.round(paragraph.scrollWidth / paragraph.clientWidth) || 1
  for (const size of SIZES) {
    paragraph.style.setProperty('--size', `${size}em`)
    if (countPages() === 1) return 1
  }
  return countPages()
}
