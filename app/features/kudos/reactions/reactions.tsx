import type { ReactNode } from 'react'
import type { Card } from '#app/features/kudos/kudo.ts'
import { EMOJI } from '#app/features/kudos/style.ts'
import { nameOf } from '#app/lib/person/person.ts'
import { formatList } from '#app/platform/language/formats.ts'
import { t } from '#app/platform/language/t.ts'
import { useIsHydrated } from '#app/ui/hooks.ts'
import { Picker } from './picker.tsx'
import { type Shown, useReactions } from './use-reactions.ts'

/** The buttons submit a plain form, so that reacting needs no JavaScript. */
export function Reactions({ card, isPicking }: { card: Card; isPicking?: boolean }): ReactNode {
  const { reactions, hasFailed, react } = useReactions(card)
  const isHydrated = useIsHydrated()
  return (
    <form method="post" action={`/kudos/${card.id}/reactions`} className="reactions">
      {reactions.map((reaction) => (
        <button
          key={reaction.emoji}
          name={reaction.isMine ? 'remove' : 'add'}
          value={reaction.emoji}
          aria-pressed={reaction.isMine}
          aria-label={`${t(EMOJI[reaction.emoji].label)}, ${reaction.count}`}
          title={isHydrated ? whoReacted(reaction) : undefined}
          onClick={(event) => {
            event.preventDefault()
            react(reaction.emoji, !reaction.isMine)
          }}
          className="chip"
        >
          {`${EMOJI[reaction.emoji].glyph} ${reaction.count}`}
        </button>
      ))}
      <Picker kudoId={card.id} startsOpen={isPicking} onPick={(emoji) => react(emoji, true)} />
      {hasFailed && (
        <p role="alert" className="text-danger text-sm">
          {t('That reaction was not saved.')}
        </p>
      )}
    </form>
  )
}

function whoReacted({ people, count }: Shown): string {
  const others = count - people.length
  const rest = others > 0 ? [t('{count, number} more', { count: others })] : []
  return formatList([...people.map(nameOf), ...rest])
}
