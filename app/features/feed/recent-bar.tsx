import { useRevalidator } from '@remix-run/react'
import { type ReactNode, useEffect, useRef } from 'react'
import type { Card } from '#app/features/kudos/kudo.ts'
import { EMOJI } from '#app/features/kudos/style.ts'
import { Names } from '#app/features/people/names.tsx'
import { useLive } from '#app/live/browser/use-live.ts'
import { t } from '#app/platform/language/t.ts'
import { Avatar } from '#app/ui/avatar.tsx'
import { LightLink } from '#app/ui/light-link.tsx'
import { reduceNewest } from './newest.ts'

const SHOWN = 3
/** More are kept than shown, so that a spare one can step in when a kudo is deleted. */
export const RECENT_KEPT = 5

export function RecentBar({
  loaded,
  eventCursor,
}: {
  loaded: Card[]
  eventCursor: string
}): ReactNode {
  const [cards] = useLive(loaded, eventCursor, (cards, event) =>
    reduceNewest(cards, event, RECENT_KEPT),
  )

  const { revalidate } = useRevalidator()
  const refilled = useRef<Card[]>()
  useEffect(() => {
    const hasRunOut = cards.length < SHOWN && loaded.length === RECENT_KEPT
    if (!hasRunOut || refilled.current === loaded) return
    refilled.current = loaded
    revalidate()
  })

  return (
    <section aria-labelledby="recent" className="panel p-4 max-xl:order-last max-md:hidden">
      <h2 id="recent" className="eyebrow">
        {t('Recent kudos')}
      </h2>
      {cards.length === 0 && (
        <p className="text-muted mt-3 text-sm">{t('The first one could be yours.')}</p>
      )}
      <ol className="-mx-2 mt-2 empty:hidden">
        {cards.slice(0, SHOWN).map(({ id, recipients, style }) => (
          <li
            key={id}
            className={loaded.some((card) => card.id === id) ? undefined : 'animate-arrive'}
          >
            <LightLink
              to={`/kudos/${id}`}
              className="hover:bg-sunken flex h-full items-center gap-x-4 gap-y-2 rounded-2xl p-2"
            >
              <span className="relative flex">
                {recipients[0] && <Avatar person={recipients[0]} size="md" />}
                <span
                  role="img"
                  aria-label={t(EMOJI[style.emoji].label)}
                  className="absolute -end-2 -bottom-1.5 text-lg"
                >
                  {EMOJI[style.emoji].glyph}
                </span>
              </span>
              <span className="text-muted line-clamp-3 text-sm wrap-anywhere">
                <Names people={recipients} max={2} isPlain />
              </span>
            </LightLink>
          </li>
        ))}
      </ol>
    </section>
  )
}
