import type { ClientActionFunctionArgs, ShouldRevalidateFunction } from '@remix-run/react'
import type { FormState } from '#app/platform/http/refusal.ts'
import { msg, t } from '#app/platform/language/t.ts'

/** Has an event, named for the action's path, when a form is answered with a redirect. */
export const redirects = new EventTarget()

/** A `clientAction` that turns a failed request into an error on the form, so that the text stays. */
export async function keepForm({
  request,
  serverAction,
}: ClientActionFunctionArgs): Promise<unknown> {
  try {
    return await serverAction()
  } catch (error) {
    const location = error instanceof Response && error.headers.get('Location')
    if (location && !location.startsWith('/login?redirectTo=')) {
      redirects.dispatchEvent(new Event(new URL(request.url).pathname))
      throw error
    }
    const state: FormState = {
      errors: { form: location ? t(SIGNED_OUT) : explain(error) },
      typed: {},
    }
    return Response.json(state, { status: 503 })
  }
}

/**
 * For every page that has a loader. Without it Remix reloads the page's data after a failed form
 * too, and with the server away, that puts an error page in the form's place.
 */
export const shouldRevalidate: ShouldRevalidateFunction = ({ actionStatus = 200 }) =>
  actionStatus < 400

export const SIGNED_OUT = msg(
  'You have been signed out. Sign in again in another tab, then try once more.',
)
export const FAILED = msg(
  'That did not go through, and nothing you typed is lost. Try again in a moment.',
)

function explain(error: unknown): string {
  const { status = 500, data } = error as { status?: number; data?: unknown }
  if (status < 500 && typeof data === 'string' && data.length < 200) return data
  return t(FAILED)
}
