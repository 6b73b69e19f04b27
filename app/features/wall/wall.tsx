import { Maximize } from 'lucide-react'
import type { ReactNode } from 'react'
import { BrandMark } from '#app/features/company/brand-mark.tsx'
import type { Brand } from '#app/features/company/company.ts'
import { reduceNewest } from '#app/features/feed/newest.ts'
import type { Card } from '#app/features/kudos/kudo.ts'
import { EMOJI } from '#app/features/kudos/style.ts'
import { Faces } from '#app/features/people/faces.tsx'
import { Names } from '#app/features/people/names.tsx'
import { nameOf } from '#app/features/people/person.ts'
import { PictureView } from '#app/features/pictures/picture-view.tsx'
import { useValues } from '#app/features/values/use-values.ts'
import { LiveStatus } from '#app/live/browser/live-status.tsx'
import { useLive } from '#app/live/browser/use-live.ts'
import { shorten } from '#app/platform/text.ts'
import { Confetti } from '#app/ui/confetti.tsx'
import { Time } from '#app/ui/time.tsx'
import { WALL_KEPT } from './size.ts'
import { useSpotlight } from './use-spotlight.ts'

type Props = { loaded: Card[]; brand: Brand; eventCursor: string }

export function Wall({ loaded, brand, eventCursor }: Props): ReactNode {
  const [cards] = useLive(loaded, eventCursor, (cards, event) =>
    reduceNewest(cards, event, WALL_KEPT),
  )
  const { card, isNew } = useSpotlight(cards)
  return (
    <main className="wall">
      <header className="flex items-center justify-between text-[1.3em]">
        <h1 className="min-w-0 text-[1em]">
          <a href="/" className="flex">
            <BrandMark {...brand} />
          </a>
        </h1>
        <button
          onClick={() => document.documentElement.requestFullscreen?.()}
          className="quiet in-[:fullscreen]:invisible"
        >
          <Maximize /> Full screen
        </button>
      </header>
      {card ? (
        <div className="grid min-h-0 flex-1 grid-cols-1 gap-[1.2em] md:grid-cols-[minmax(0,1fr)_auto] md:grid-rows-1">
          <Spotlight key={card.id} card={card} isNew={isNew} />
          <ol
            aria-label="Recent kudos"
            className="grid grid-cols-1 gap-[0.8em] empty:hidden md:w-[19em] md:grid-rows-3"
          >
            {cards
              .filter((each) => each !== card)
              .slice(0, 3)
              .map((each) => (
                <Aside key={each.id} card={each} />
              ))}
          </ol>
        </div>
      ) : (
        <p className="font-display text-muted m-auto text-center text-[2.5em]">
          The first thank-you will appear here.
        </p>
      )}
      <LiveStatus eventCursor={eventCursor} />
    </main>
  )
}

function Spotlight({ card, isNew }: { card: Card; isNew: boolean }): ReactNode {
  const { backgroundColor, textColor, emoji } = card.style
  const message = shorten(card.message.replace(/\s+/g, ' '), 420)
  const weight = message.length * (card.picture ? 2 : 1)
  const size =
    weight < 110
      ? 'text-[1.8em] md:text-[2.7em]'
      : weight < 220
        ? 'text-[1.4em] md:text-[2em]'
        : 'md:text-[1.5em]'
  const values = useValues().filter(({ id }) => card.valueIds.includes(id))
  return (
    <article data-background={backgroundColor} data-text={textColor} className="spotlight">
      <div className="flex items-center gap-[0.8em] text-[1.2em] md:text-[1.6em] [&_span.text-ink]:text-inherit">
        <Faces people={card.recipients} size="inherit" />
        <p className="line-clamp-2 flex-1 leading-tight">
          <Names people={card.recipients} max={3} isPlain />
        </p>
        <span role="img" aria-label={EMOJI[emoji].label} className="text-[2.2em] leading-none">
          {EMOJI[emoji].glyph}
        </span>
      </div>
      <div className="flex min-h-0 flex-1 items-center gap-[1.5em] max-md:flex-col">
        <p
          dir="auto"
          className={`font-display max-h-full flex-1 overflow-hidden leading-tight ${size}`}
        >
          {message}
        </p>
        {card.picture && (
          <PictureView
            picture={card.picture}
            className="max-h-full w-auto rounded-[1em] object-contain md:max-w-[45%]"
          />
        )}
      </div>
      <p className="md:text-[1.2em]">
        from <bdi className="font-semibold">{nameOf(card.sender)}</bdi> ·{' '}
        <Time at={card.createdAt} />
        {values.map(({ name }) => ` · ${name}`)}
      </p>
      {isNew && <Confetti glyph={EMOJI[emoji].glyph} />}
    </article>
  )
}

function Aside({ card }: { card: Card }): ReactNode {
  return (
    <li className="panel animate-arrive flex flex-col justify-center gap-[0.3em] overflow-hidden rounded-[1.2em] p-[1em]">
      <p className="text-muted truncate">
        <span aria-hidden>{EMOJI[card.style.emoji].glyph}</span>{' '}
        <Names people={card.recipients} max={1} isPlain />
      </p>
      <p dir="auto" className="font-display line-clamp-3 leading-snug">
        {card.message}
      </p>
      <p className="text-muted truncate text-[0.8em]">
        from <bdi>{nameOf(card.sender)}</bdi>
      </p>
    </li>
  )
}
