import { useRef, useState } from 'react'
import type { Activity, Card } from '#app/features/kudos/kudo.ts'
import { type Emoji, EMOJI_NAMES } from '#app/features/kudos/style.ts'
import { useViewer } from '#app/lib/person/use-viewer.ts'
import { post } from '#app/ui/forms/requests.ts'

export type Shown = Activity['reactions'][number] & { isMine: boolean }

/** A card's reactions, with the viewer's own shown before the server has heard of them. */
export function useReactions(card: Card): {
  reactions: Shown[]
  hasFailed: boolean
  react: (emoji: Emoji, isOn: boolean) => void
} {
  const viewer = useViewer()
  const [pending, setPending] = useState<Partial<Record<Emoji, boolean>>>({})
  const [sending, setSending] = useState(0)
  const [hasFailed, setFailed] = useState(false)
  const queue = useRef(Promise.resolve())
  const isStored = (emoji: Emoji): boolean => card.mine?.includes(emoji) ?? false

  const confirmed = EMOJI_NAMES.find((emoji) => pending[emoji] === isStored(emoji))
  if (confirmed && sending === 0) setPending({ ...pending, [confirmed]: undefined })

  const react = (emoji: Emoji, isOn: boolean): void => {
    setPending((old) => ({ ...old, [emoji]: isOn }))
    setSending((n) => n + 1)
    // Requests go one at a time, so that quick toggles end as the last one says.
    queue.current = queue.current.then(async () => {
      const isAccepted = await post(`/kudos/${card.id}/reactions`, { emoji, on: String(isOn) })
      if (!isAccepted) setPending((old) => ({ ...old, [emoji]: undefined }))
      setFailed(!isAccepted)
      setSending((n) => n - 1)
    })
  }

  const reactions: Shown[] = []
  for (const emoji of EMOJI_NAMES) {
    const stored = card.activity.reactions.find((each) => each.emoji === emoji)
    const isMine = pending[emoji] ?? isStored(emoji)
    const count = (stored?.count ?? 0) + Number(isMine) - Number(isStored(emoji))
    if (count <= 0) continue
    const others = stored?.people.filter(({ id }) => id !== viewer.id) ?? []
    reactions.push({ emoji, count, isMine, people: isMine ? [viewer, ...others] : others })
  }
  return { reactions, hasFailed, react }
}
