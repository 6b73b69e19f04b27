import type { ClientActionFunctionArgs, ShouldRevalidateFunction } from '@remix-run/react'
import type { FormState } from '#app/platform/http/refusal.ts'
import { msg, t } from '#app/platform/language/t.ts'
import { isDismissal } from '#app/ui/dialogs/dismissal.ts'
import { pathOf } from '#app/ui/dialogs/history.ts'

/** How a request ended. One that is `lost` got no answer, so it may have been carried out. */
export type Answer =
  { outcome: 'accepted'; location?: string } | ({ outcome: 'refused' | 'lost' } & FormState)

type Listener = (answer: Answer) => void | Promise<void>

const listeners = new Map<string, Listener>()

/**
 * Follows the next request to that action to its end, even if its form has left the page by then.
 */
export function onNextAnswer(action: string, listener: Listener): void {
  listeners.set(pathOf(action), listener)
}

/**
 * A `clientAction` that turns a failed request into an error on the form, so that the text stays.
 */
export async function keepForm({
  request,
  serverAction,
}: ClientActionFunctionArgs): Promise<unknown> {
  const listener = listeners.get(pathOf(request.url))
  listeners.delete(pathOf(request.url))
  try {
    const result = await serverAction()
    const { errors, typed = {} } = (result ?? {}) as Partial<FormState>
    await listener?.(errors ? { outcome: 'refused', errors, typed } : { outcome: 'accepted' })
    return result
  } catch (error) {
    const location = error instanceof Response && error.headers.get('Location')
    if (location && !location.startsWith('/login?redirectTo=')) {
      await listener?.({ outcome: 'accepted', location })
      // Otherwise Back would lead to the same page again, once for each form that was sent from it.
      if (pathOf(location) === window.location.pathname)
        error.headers.set('X-Remix-Replace', 'true')
      throw error
    }
    const { status = 500, data } = error as { status?: number; data?: unknown }
    const isExplained = status < 500 && typeof data === 'string' && data.length < 200
    const failure = isExplained ? data : t(FAILED)
    const reason = location ? t(SIGNED_OUT) : failure
    const state: FormState = { errors: { form: reason }, typed: {} }
    await listener?.({ outcome: status < 500 ? 'refused' : 'lost', ...state })
    return Response.json(state, { status: 503 })
  }
}

/**
 * For every page that has a loader. Without it Remix reloads the page's data after a failed form
 * or a closed dialog too, and with the server away, that puts an error page in the page's place.
 */
export const shouldRevalidate: ShouldRevalidateFunction = ({
  actionStatus = 200,
  currentUrl,
  nextUrl,
}) => actionStatus < 400 && !isDismissal(currentUrl, nextUrl)

export const SIGNED_OUT = msg(
  'You have been signed out. Sign in again in another tab, then try once more.',
)
export const FAILED = msg(
  'That did not go through, and nothing you typed is lost. Try again in a moment.',
)
