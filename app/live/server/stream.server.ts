import type { Call } from '#app/platform/context.server.ts'
import { isEventId } from '#app/pulse/index.ts'
import type { Grant, Hub } from './hub.server.ts'

export async function streamEvents(
  { request, context }: Call,
  hub: Hub,
  grant?: Grant,
): Promise<Response> {
  if (!grant) throw new Response('Sign in first.', { status: 401 })
  const after =
    request.headers.get('Last-Event-ID') ||
    new URL(request.url).searchParams.get('after') ||
    context.eventCursor
  if (!isEventId(after)) throw new Response('“after” must be the ID of an event.', { status: 400 })
  return context.eventStream((sink) => hub.join(sink, grant, after))
}
