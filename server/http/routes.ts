import type { ActionFunctionArgs, ServerBuild } from '@remix-run/node'
import { isDatabaseAway } from '#app/platform/db.server.ts'
import { readForm } from '#app/platform/forms.server.ts'
import type { Problem } from '#app/ui/error-page.tsx'

type Handler = (call: ActionFunctionArgs) => unknown

const TEXT = 'Kudos cannot reach its database. You stay signed in, and it comes back by itself.'

/** Makes every loader and action answer 503 while the database is away. Remix has no middleware. */
export function withOutagePage(build: ServerBuild): ServerBuild {
  const routes = Object.entries(build.routes).map(([id, route]) => {
    // The root needs no database, and the API has its own form of error.
    if (/^(root|routes\/(api|ready))/.test(id)) return [id, route]
    const { loader, action } = route.module
    const module = {
      ...route.module,
      loader: loader && guard(loader),
      action: action && guard(action),
    }
    return [id, { ...route, module }]
  })
  return { ...build, routes: Object.fromEntries(routes) }
}

function guard(handler: Handler): Handler {
  return async (call) => {
    try {
      if (!call.context.db.$isAway()) return await handler(call)
    } catch (error) {
      if (!isDatabaseAway(error)) throw error
    }
    const { message } = await readForm(call).catch(() => ({ message: undefined }))
    const problem: Problem = { text: TEXT, ...(typeof message === 'string' && { draft: message }) }
    throw Response.json(problem, { status: 503, headers: { 'Retry-After': '3' } })
  }
}
