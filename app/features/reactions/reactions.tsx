import { SmilePlus } from 'lucide-react'
import { type ReactNode, useEffect, useRef, useState } from 'react'
import type { Card } from '#app/features/kudos/kudo.ts'
import { EMOJI, type Emoji, EMOJI_NAMES } from '#app/features/kudos/style.ts'
import { nameOf } from '#app/features/people/person.ts'
import { formatList } from '#app/platform/language/formats.ts'
import { t } from '#app/platform/language/t.ts'
import { type Shown, useReactions } from './use-reactions.ts'

/** Each button submits a plain form, so that reacting needs no JavaScript. */
export function Reactions({ card }: { card: Card }): ReactNode {
  const { reactions, hasFailed, react } = useReactions(card)
  const action = `/kudos/${card.id}/reactions`
  return (
    <div className="flex min-w-0 flex-1 flex-wrap items-center gap-1.5">
      {reactions.map((reaction) => (
        <form
          key={reaction.emoji}
          method="post"
          action={action}
          onSubmit={(event) => (event.preventDefault(), react(reaction.emoji, !reaction.isMine))}
        >
          <input type="hidden" name="on" value={String(!reaction.isMine)} />
          <button
            name="emoji"
            value={reaction.emoji}
            aria-pressed={reaction.isMine}
            aria-label={`${t(EMOJI[reaction.emoji].label)}, ${reaction.count}`}
            title={whoReacted(reaction)}
            className="chip hover:bg-sunken aria-pressed:border-accent aria-pressed:bg-tint px-2.5 font-semibold tabular-nums"
          >
            {`${EMOJI[reaction.emoji].glyph} ${reaction.count}`}
          </button>
        </form>
      ))}
      <Picker action={action} onPick={(emoji) => react(emoji, true)} />
      {hasFailed && (
        <p role="alert" className="text-danger text-sm">
          {t('That reaction was not saved.')}
        </p>
      )}
    </div>
  )
}

function whoReacted({ people, count }: Shown): string {
  const others = count - people.length
  const rest = others > 0 ? [t('{count, number} more', { count: others })] : []
  return formatList([...people.map(nameOf), ...rest])
}

function Picker({ action, onPick }: { action: string; onPick: (emoji: Emoji) => void }): ReactNode {
  const ref = useRef<HTMLDetailsElement>(null)
  const [isOpen, setOpen] = useState(false)
  const close = (): void => {
    ref.current?.removeAttribute('open')
    ref.current?.querySelector('summary')?.focus()
  }
  useEffect(() => {
    if (!isOpen) return
    const closeIfOutside = ({ target }: Event): void => {
      if (!ref.current?.contains(target as Node)) ref.current?.removeAttribute('open')
    }
    addEventListener('pointerdown', closeIfOutside)
    return () => removeEventListener('pointerdown', closeIfOutside)
  }, [isOpen])

  return (
    <details
      ref={ref}
      name="reaction-picker"
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
      onKeyDown={({ key }) => key === 'Escape' && close()}
    >
      <summary aria-label={t('Add a reaction')} title={t('Add a reaction')} className="quiet flex">
        <SmilePlus />
      </summary>
      <form method="post" action={action} className="panel emoji-picker">
        <input type="hidden" name="on" value="true" />
        {EMOJI_NAMES.map((emoji) => (
          <button
            key={emoji}
            name="emoji"
            value={emoji}
            aria-label={t(EMOJI[emoji].label)}
            onClick={(event) => (event.preventDefault(), onPick(emoji), close())}
          >
            {EMOJI[emoji].glyph}
          </button>
        ))}
      </form>
    </details>
  )
}
