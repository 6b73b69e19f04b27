import { useLocation } from '@remix-run/react'
import { type ReactNode, useEffect, useRef, useState } from 'react'
import { Confetti } from '#app/ui/confetti.tsx'
import type { Card } from './kudo.ts'
import { EMOJI } from './style.ts'

/** An older kudo is no news, even to a browser that has not shown it. */
const NEWS_MS = 30 * 86_400_000
const MAX_KEPT = 500
const CONFETTI_MS = 5000
/** The header and the tab bar cover the edges of the screen. */
const IN_VIEW = { rootMargin: '-15% 0px' }

/** Confetti over the card of a kudo for the viewer, the first time that this browser shows it. */
export function FirstSight({ card, viewerId }: { card: Card; viewerId: string }): ReactNode {
  const { id, createdAt, style } = card
  const box = useRef<HTMLDivElement>(null)
  const [isPlaying, setPlaying] = useState(false)
  // A dialog is a route, so the card is looked at again when one closes.
  const { pathname } = useLocation()

  useEffect(() => {
    if (!box.current || Date.now() - Date.parse(createdAt) > NEWS_MS) return
    let isOnScreen = false
    const look = (): void => {
      const isSeen = isOnScreen && !document.hidden && !document.querySelector('dialog[open]')
      if (isSeen && noteSight(viewerId, id)) setPlaying(true)
    }
    const observer = new IntersectionObserver((entries) => {
      isOnScreen = entries.at(-1)?.isIntersecting ?? false
      look()
    }, IN_VIEW)
    observer.observe(box.current)
    document.addEventListener('visibilitychange', look)
    return () => {
      observer.disconnect()
      document.removeEventListener('visibilitychange', look)
    }
  }, [id, createdAt, viewerId, pathname])

  useEffect(() => {
    if (!isPlaying) return
    const timer = setTimeout(() => setPlaying(false), CONFETTI_MS)
    return () => clearTimeout(timer)
  }, [isPlaying])

  return (
    <div ref={box} className="first-sight">
      {isPlaying && <Confetti glyph={EMOJI[style.emoji].glyph} />}
    </div>
  )
}

/** Notes for all tabs that the kudo was seen, and answers whether that is the first time. */
function noteSight(viewerId: string, kudoId: string): boolean {
  const key = `seen-kudos:${viewerId}`
  try {
    const seen = localStorage.getItem(key)?.split(' ') ?? []
    if (seen.includes(kudoId)) return false
    localStorage.setItem(key, [...seen, kudoId].slice(-MAX_KEPT).join(' '))
    return true
  } catch {
    // With storage off or full, every load would be the first.
    return false
  }
}
