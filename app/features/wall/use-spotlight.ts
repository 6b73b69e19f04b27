import { useEffect, useRef, useState } from 'react'

/** Something new is not pushed aside sooner than this. */
const ARRIVAL_MS = 7000
const TURN_MS = 20_000

/**
 * What is shown large: each new item in turn, and in quiet times the recent ones. `needs` says how
 * long an item takes to play, if that is longer than a turn.
 */
export function useSpotlight<Item extends { id: string }>(
  items: Item[],
  needs: (item: Item) => number,
): { item?: Item; isNew: boolean } {
  const [turn, setTurn] = useState({
    id: items[0]?.id,
    isNew: false,
    seen: items.map(({ id }) => id),
  })
  const since = useRef(0)
  const index = items.findIndex(({ id }) => id === turn.id)
  const item = items[index] ?? items[0]
  const turnMs = Math.max(TURN_MS, item ? needs(item) : 0)
  const waiting = items.findLast(({ id }) => !turn.seen.includes(id))?.id
  const next = waiting ?? items[(index + 1) % items.length]?.id
  const ids = items.map(({ id }) => id).join()

  useEffect(() => void (since.current = Date.now()), [turn])
  useEffect(() => {
    if (!next || next === turn.id) return
    const stay = index === -1 ? 0 : !waiting ? turnMs : turn.isNew ? ARRIVAL_MS : 0
    const seen = [...turn.seen.filter((id) => ids.includes(id)), ...(waiting ? [waiting] : [])]
    const timer = setTimeout(
      () => setTurn({ id: next, isNew: Boolean(waiting), seen }),
      since.current + stay - Date.now(),
    )
    return () => clearTimeout(timer)
  }, [turn, turnMs, index, waiting, next, ids])

  return { item, isNew: turn.isNew }
}
