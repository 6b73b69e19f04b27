import type { ReactNode } from 'react'
import { useValues } from '#app/features/company/values/use-values.ts'
import { Faces } from '#app/features/people/faces.tsx'
import { PersonLink } from '#app/features/people/person-link.tsx'
import { MessageText } from '#app/lib/messages/message-text.tsx'
import { ShortenedText } from '#app/lib/messages/shortened-text.tsx'
import { useViewer } from '#app/lib/person/use-viewer.ts'
import { PictureLink } from '#app/lib/pictures/picture-link.tsx'
import { PictureView } from '#app/lib/pictures/picture-view.tsx'
import { t } from '#app/platform/language/t.ts'
import { LightLink } from '#app/ui/light-link.tsx'
import { rich } from '#app/ui/rich.ts'
import { Time } from '#app/ui/time.tsx'
import { FirstSight } from './first-sight.tsx'
import { type Card, MAX_RECIPIENTS } from './kudo.ts'
import { Recipients } from './recipients.tsx'
import { EMOJI } from './style.ts'

type Props = {
  card: Card
  /** `preview` links nowhere, and `full` names every recipient. */
  variant?: 'feed' | 'preview' | 'full'
  /** The footer. */
  children?: ReactNode
}

const PICTURE_HEIGHT = {
  feed: 'max-h-[21svh] md:max-h-80',
  preview: 'max-h-28',
  full: 'max-h-[80svh]',
}

export function KudoCard({ card, variant = 'feed', children }: Props): ReactNode {
  const { backgroundColor, textColor, emoji } = card.style
  const isPlain = variant === 'preview'
  const viewerId = useViewer().id
  const isReceived = !isPlain && card.recipientIds.includes(viewerId)
  const values = useValues().filter(({ id }) => card.valueIds.includes(id))
  const path = `/kudos/${card.id}`
  const { message, spans } = card
  const time = <Time at={card.createdAt} />
  const picture = card.picture && (
    <PictureView
      picture={card.picture}
      className={`mt-2.5 w-full rounded-2xl ${PICTURE_HEIGHT[variant]}`}
    />
  )
  return (
    <article className={isReceived ? 'panel kudo kudo-received' : 'panel kudo'}>
      <header>
        <Faces people={card.recipients} size={card.recipients.length > 1 ? 'sm' : 'md'} />
        <Recipients
          people={card.recipients}
          max={variant === 'full' ? MAX_RECIPIENTS : 3}
          isPlain={isPlain}
          you={isReceived ? viewerId : undefined}
        />
        <p>
          {rich('from {name}', { name: <PersonLink person={card.sender} isPlain={isPlain} /> })}
          {' · '}
          {isPlain ? time : <LightLink to={path}>{time}</LightLink>}
          {card.via && (
            <>
              {' · '}
              {rich('via {program}', { program: <bdi>{card.via}</bdi> })}
            </>
          )}
          {card.editedAt && ` · ${t('edited')}`}
          {card.isPrivate && (
            <span className="kudo-private icon-private">{` ${t('Private')}`}</span>
          )}
        </p>
      </header>
      <div
        data-background={backgroundColor}
        data-text={textColor}
        data-opens={variant === 'feed' ? path : undefined}
        className="kudo-body"
      >
        {variant === 'feed' ? (
          <ShortenedText message={message} spans={spans} lines={10} wholeAt={path} />
        ) : (
          <MessageText message={message} spans={spans} className={isPlain ? 'line-clamp-10' : ''} />
        )}
        {values.length > 0 && (
          <ul aria-label={t('Values')}>
            {values.map(({ id, name }) => (
              <li key={id}>{name}</li>
            ))}
          </ul>
        )}
        <span role="img" aria-label={t(EMOJI[emoji].label)}>
          {EMOJI[emoji].glyph}
        </span>
      </div>
      {card.picture && !isPlain ? (
        <PictureLink picture={card.picture}>{picture}</PictureLink>
      ) : (
        picture
      )}
      {children}
      {isReceived && <FirstSight card={card} viewerId={viewerId} />}
    </article>
  )
}
