import type {
  ActionFunctionArgs,
  HandleDocumentRequestFunction,
  ServerBuild,
} from '@remix-run/node'
import { getSession, noteWrite } from '#app/features/accounts/sessions.server.ts'
import { isDatabaseAway } from '#app/platform/database/db.server.ts'
import { isLockError } from '#app/platform/database/locks.server.ts'
import type { ViewerRead } from '#app/platform/database/viewer-read.server.ts'
import type { Upload } from '#app/platform/http/form-body.server.ts'
import { fieldsBefore, readForm } from '#app/platform/http/forms.server.ts'
import { msg, t } from '#app/platform/language/t.ts'
import type { Problem } from '#app/ui/error-page.tsx'
import { VIEWER_READS } from '#app/viewer-reads.server.ts'
import { inPageLanguage } from './language.ts'

type Handler = (call: ActionFunctionArgs) => unknown

const BUSY = msg('Kudos is busy with another change to this. Try again in a moment.')
const AWAY = msg(
  'Kudos cannot reach its database. You stay signed in, and it comes back by itself.',
)

/** The root needs no database, and each API has its own form of error, in English. */
const UNGUARDED = /^(root|routes\/(api|scim|ready))/

/**
 * What Remix would do in middleware, if it had any: names the route for metrics, chooses the
 * language, and guards the route.
 */
export function wrapRoutes(build: ServerBuild): ServerBuild {
  const routes = Object.entries(build.routes).map(([id, route]) => {
    const { upload } = (route.module.handle ?? {}) as { upload?: Upload }
    const wrap = (handler?: Handler): Handler | undefined =>
      handler && named(id.replace(/^routes\/(_app\.)?/, ''), guarded(id, handler, upload))
    const module = {
      ...route.module,
      loader: joining(VIEWER_READS[id], wrap(route.module.loader)),
      action: wrap(route.module.action && showingWrites(route.module.action)),
    }
    return [id, { ...route, module }]
  })
  const render: HandleDocumentRequestFunction = (request, status, headers, page, context) =>
    inPageLanguage({ request, context }, () =>
      build.entry.module.default(request, status, headers, page, context),
    )
  const entry = { module: { ...build.entry.module, default: render } }
  return { ...build, entry, routes: Object.fromEntries(routes) }
}

function guarded(id: string, handler: Handler, upload?: Upload): Handler {
  if (UNGUARDED.test(id)) return handler
  const run = guard(afterBody(keepingDraft(handler), upload))
  // An event stream has no text to translate, and thousands may open at once.
  return id.endsWith('.events') ? run : (call) => inPageLanguage(call, () => run(call))
}

/**
 * Has a loader's reads joined to the session's. Remix starts a page's loaders together, so all have
 * added theirs by the time that the session's cookie has been verified.
 */
function joining(reads?: ViewerRead[], loader?: Handler): Handler | undefined {
  if (!reads || !loader) return loader
  return (call) => {
    call.context.viewerReads.push(...reads)
    return loader(call)
  }
}

/**
 * Pulse reports a write a moment after it is made, and the next page may come sooner than that. So
 * an action ends the shared reads of this instance, and of any that its session comes to.
 */
function showingWrites(action: Handler): Handler {
  return async (call) => {
    const { sharedReads, log } = call.context
    const answer = await action(call)
    if (statusOf(answer) >= 400) return answer
    sharedReads.clear()
    // The action has succeeded whether or not this does.
    await noteWrite(call).catch((err: unknown) => log.warn({ err }, 'A write was not noted.'))
    return answer
  }
}

/** An action answers with a response, with what Remix's `data` makes, or with a plain value. */
function statusOf(answer: unknown): number {
  if (answer instanceof Response) return answer.status
  return (answer as { init?: ResponseInit | null } | null)?.init?.status ?? 200
}

/**
 * Records the route's name for metrics. Loaders start from the outermost, so the last is the page.
 * An action outranks them.
 */
function named(route: string, handler: Handler): Handler {
  return (call) => {
    const locals = call.context.locals as { route?: string }
    if (call.request.method === 'GET' || !locals.route) locals.route = route
    return handler(call)
  }
}

/**
 * Starts an action once its form has arrived. Its guards would otherwise run first, and a sender
 * could hold the rest back until they had lost the right. A refusal is left for the action to show.
 */
function afterBody(handler: Handler, upload?: Upload): Handler {
  return async (call) => {
    if (call.request.method !== 'GET') {
      const mayUpload = upload && (await getSession(call))
      const textOnly = upload?.keepsText ? { ...upload, maxBytes: 0 } : undefined
      await readForm(call, mayUpload ? upload : textOnly).catch(() => {})
      // If the form had arrived before the session was read, that read is late enough.
      const { cameWhole } = call.context.locals as { cameWhole?: boolean }
      if (!cameWhole) call.context.memo.delete('session')
    }
    return handler(call)
  }
}

/**
 * Without JavaScript, an error page takes a form's place. So one for a message that can no longer
 * be sent, such as a note for a board that was just cancelled, shows the message.
 */
function keepingDraft(handler: Handler): Handler {
  return async (call) => {
    try {
      return await handler(call)
    } catch (error) {
      const isRefused = error instanceof Response && [403, 404].includes(error.status)
      const draft = isRefused && !call.context.isForData && (await messageIn(call))
      if (!draft) throw error
      const problem: Problem = { text: await error.text(), draft }
      throw Response.json(problem, { status: error.status })
    }
  }
}

async function messageIn(call: ActionFunctionArgs): Promise<string | undefined> {
  if (call.request.method === 'GET') return undefined
  const { message } = await readForm(call).catch(fieldsBefore)
  return typeof message === 'string' ? message : undefined
}

/**
 * Answers 503 while the database is away or a lock cannot be had, with any message that was being
 * sent.
 */
function guard(handler: Handler): Handler {
  return async (call) => {
    if (call.context.db.$isAway()) throw await unavailable(call, t(AWAY))
    try {
      return await handler(call)
    } catch (error) {
      if (isDatabaseAway(error)) throw await unavailable(call, t(AWAY))
      if (isLockError(error)) throw await unavailable(call, t(BUSY))
      throw error
    }
  }
}

async function unavailable(call: ActionFunctionArgs, text: string): Promise<Response> {
  const problem: Problem = { text, draft: await messageIn(call) }
  return Response.json(problem, { status: 503, headers: { 'Retry-After': '3' } })
}
