import { Maximize } from 'lucide-react'
import type { ReactNode } from 'react'
import { BrandMark } from '#app/features/company/brand-mark.tsx'
import type { Brand } from '#app/features/company/company.ts'
import { useValues } from '#app/features/company/values/use-values.ts'
import { reduceNewest } from '#app/features/feed/newest.ts'
import type { Card } from '#app/features/kudos/kudo.ts'
import { EMOJI } from '#app/features/kudos/style.ts'
import { Faces } from '#app/features/people/faces.tsx'
import { Names } from '#app/features/people/names.tsx'
import { shownText } from '#app/lib/messages/message.ts'
import { nameOf } from '#app/lib/person/person.ts'
import { LiveStatus } from '#app/live/browser/live-status.tsx'
import { useLive } from '#app/live/browser/use-live.ts'
import { isolate, t } from '#app/platform/language/t.ts'
import { Confetti } from '#app/ui/confetti.tsx'
import { rich } from '#app/ui/rich.ts'
import { Time } from '#app/ui/time.tsx'
import type { WallBoard } from './boards.server.ts'
import { LargeMessage } from './large-message.tsx'
import { WALL_BOARDS, WALL_KEPT } from './size.ts'
import { Slideshow } from './slideshow.tsx'
import { type Entry, readingTimeOf } from './turns.ts'
import { useSpotlight } from './use-spotlight.ts'

type Props = { loaded: Card[]; shows: WallBoard[]; brand: Brand; eventCursor: string }

export function Wall({ loaded, shows, brand, eventCursor }: Props): ReactNode {
  const [cards] = useLive(loaded, eventCursor, (cards, event) =>
    reduceNewest(cards, event, WALL_KEPT),
  )
  // The screen may have been on for days since it loaded these.
  const recent = shows.filter(
    ({ deliveredAt }) => Date.now() - Date.parse(deliveredAt ?? '') < WALL_BOARDS.ms,
  )
  const items = [...recent, ...cards]
  const turn = useSpotlight(items.map(toEntry))
  const item = items.find(({ id }) => id === turn?.id)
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
          <Maximize /> {t('Full screen')}
        </button>
      </header>
      {turn && item ? (
        <div className="flex min-h-0 flex-1 gap-[1.2em] portrait:flex-col">
          {'notes' in item ? (
            <Slideshow key={item.id} show={item} turn={turn} />
          ) : (
            <Spotlight key={item.id} card={item} isNew={turn.isNew} />
          )}
          <ol
            aria-label={t('Recent kudos')}
            className="grid grid-cols-1 gap-[0.8em] empty:hidden sm:portrait:grid-cols-3 landscape:w-[19em] landscape:grid-rows-3"
          >
            {cards
              .filter((each) => each !== item)
              .slice(0, 3)
              .map((each) => (
                <Aside key={each.id} card={each} />
              ))}
          </ol>
        </div>
      ) : (
        <p className="font-display text-muted m-auto text-center text-[2.5em]">
          {t('The first thank-you will appear here.')}
        </p>
      )}
      <LiveStatus eventCursor={eventCursor} />
    </main>
  )
}

function toEntry(item: WallBoard | Card): Entry {
  const { id } = item
  if (!('notes' in item)) {
    const readingMs = [readingTimeOf(shownText(item))]
    return { id, kind: 'kudo', at: item.createdAt, slides: 1, readingMs }
  }
  const readingMs = item.notes.map(({ message }) => readingTimeOf(message))
  const slides = Math.max(1, item.notes.length)
  return { id, kind: 'board', at: item.deliveredAt ?? '', slides, readingMs }
}

function Spotlight({ card, isNew }: { card: Card; isNew: boolean }): ReactNode {
  const { backgroundColor, textColor, emoji } = card.style
  const values = useValues().filter(({ id }) => card.valueIds.includes(id))
  return (
    <article data-background={backgroundColor} data-text={textColor} className="spotlight">
      <div className="flex items-center gap-[0.8em] text-[1.2em] md:text-[1.6em] [&_span.text-ink]:text-inherit">
        <Faces people={card.recipients} size="inherit" />
        <p className="line-clamp-2 flex-1 leading-tight">
          <Names people={card.recipients} max={3} isPlain />
        </p>
        <span role="img" aria-label={t(EMOJI[emoji].label)} className="text-[2.2em] leading-none">
          {EMOJI[emoji].glyph}
        </span>
      </div>
      <LargeMessage message={shownText(card)} picture={card.picture} />
      <p className="md:text-[1.2em]">
        {rich('from {name}', { name: <bdi>{nameOf(card.sender)}</bdi> })} ·{' '}
        <Time at={card.createdAt} />
        {values.map(({ name }) => ` · ${isolate(name)}`)}
      </p>
      {isNew && <Confetti glyph={EMOJI[emoji].glyph} />}
    </article>
  )
}

function Aside({ card }: { card: Card }): ReactNode {
  return (
    <li className="panel animate-arrive flex flex-col justify-center gap-[0.3em] overflow-hidden rounded-[1.2em] px-[1em] py-[0.8em] *:shrink-0">
      <p className="text-muted truncate">
        <span aria-hidden>{EMOJI[card.style.emoji].glyph}</span>{' '}
        <Names people={card.recipients} max={1} isPlain />
      </p>
      <p dir="auto" className="font-display line-clamp-3 leading-snug">
        {shownText(card)}
      </p>
      <p className="text-muted truncate text-[0.8em]">
        {rich('from {name}', { name: <bdi>{nameOf(card.sender)}</bdi> })}
      </p>
    </li>
  )
}
