import { isRouteErrorResponse, useRouteError } from '@remix-run/react'
import { type ReactNode, useEffect } from 'react'
import { type Message, msg, t } from '#app/platform/language/t.ts'
import { isServerReady } from './offline.ts'
import { PlainPage } from './plain-page.tsx'

const TITLES: Record<number, Message> = {
  400: msg('That address is not right'),
  403: msg('Not for your account'),
  404: msg('Nothing here'),
  405: msg('That cannot be done here'),
  503: msg('Back in a moment'),
}

/** What a thrown response may carry instead of plain text. */
export type Problem = { text: string; draft?: string }

function statusOf(error: unknown): number {
  if (isRouteErrorResponse(error)) return error.status
  // A failed `fetch` is a TypeError: the server is away, or the network is.
  return error instanceof TypeError ? 503 : 500
}

export function ErrorPage(): ReactNode {
  const error = useRouteError()
  const status = statusOf(error)
  const { text, draft } = problemOf(isRouteErrorResponse(error) ? error.data : undefined, status)

  useEffect(() => {
    if (status < 502 || draft) return
    const timer = setInterval(async () => {
      if (await isServerReady()) location.assign(location.pathname + location.search)
    }, 3000)
    return () => clearInterval(timer)
  }, [status, draft])

  return (
    <PlainPage title={t(TITLES[status] ?? msg('Something went wrong'))}>
      <p role="alert" className="text-muted">
        {text}
      </p>
      {draft && (
        <label className="mt-4 block">
          <span className="label">
            {status >= 502 ? t('What you wrote. Reload to send it again.') : t('What you wrote')}
          </span>
          <textarea readOnly rows={5} dir="auto" defaultValue={draft} className="input" />
        </label>
      )}
      <a href="/" className="button button-primary mt-6">
        {t('Go to the feed')}
      </a>
    </PlainPage>
  )
}

function problemOf(data: unknown, status: number): Problem {
  if (data && typeof data === 'object' && 'text' in data) return data as Problem
  if (status >= 502) return { text: t('Kudos cannot be reached. This page comes back by itself.') }
  if (status === 500) return { text: t('The fault is ours. Please try again.') }
  const isOurs = typeof data === 'string' && !data.startsWith('Error:')
  return { text: isOurs ? data : t('There is nothing at this address.') }
}
