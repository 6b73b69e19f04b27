import { useEffect, useRef, useState } from 'react'
import type { Card } from '#app/features/kudos/kudo.ts'

/** A new kudo is not pushed aside sooner than this. */
const ARRIVAL_MS = 7000
const TURN_MS = 20_000

/** Which card is shown large: each new one in turn, and in quiet times the recent ones. */
export function useSpotlight(cards: Card[]): { card?: Card; isNew: boolean } {
  const [turn, setTurn] = useState({
    id: cards[0]?.id,
    isNew: false,
    seen: cards.map(({ id }) => id),
  })
  const since = useRef(0)
  const index = cards.findIndex(({ id }) => id === turn.id)
  const waiting = cards.findLast(({ id }) => !turn.seen.includes(id))?.id
  const next = waiting ?? cards[(index + 1) % cards.length]?.id
  const ids = cards.map(({ id }) => id).join()

  useEffect(() => void (since.current = Date.now()), [turn])
  useEffect(() => {
    if (!next || next === turn.id) return
    const stay = index === -1 ? 0 : !waiting ? TURN_MS : turn.isNew ? ARRIVAL_MS : 0
    const seen = [...turn.seen.filter((id) => ids.includes(id)), ...(waiting ? [waiting] : [])]
    const timer = setTimeout(
      () => setTurn({ id: next, isNew: Boolean(waiting), seen }),
      since.current + stay - Date.now(),
    )
    return () => clearTimeout(timer)
  }, [turn, index, waiting, next, ids])

  return { card: cards[index] ?? cards[0], isNew: turn.isNew }
}
