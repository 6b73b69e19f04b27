import { Fragment, type ReactNode } from 'react'
import { LightLink } from '#app/ui/light-link.tsx'
import type { Written } from './message.ts'

/** A message as it was typed, with its links and mentions. Each line takes its own direction. */
export function MessageText({
  message,
  spans,
  className = '',
}: Written & { className?: string }): ReactNode {
  return (
    <p dir="auto" className={`message ${className}`}>
      {spans.map(({ start, end, userId }, n) => {
        const text = message.slice(start, end)
        return (
          <Fragment key={start}>
            {message.slice(spans[n - 1]?.end ?? 0, start)}
            {userId ? (
              <LightLink to={`/people/${userId}`} dir="auto">
                {text}
              </LightLink>
            ) : (
              <a href={text} dir="ltr" target="_blank" rel="noopener noreferrer nofollow">
                {text}
              </a>
            )}
          </Fragment>
        )
      })}
      {message.slice(spans.at(-1)?.end ?? 0)}
    </p>
  )
}
