import type { ServerBuild } from '@remix-run/node'
import type { RequestHandler } from 'express'

/**
 * Gives each request a handler that knows only its section's routes, since Remix ranks and compiles
 * every route several times for each request. The browser still gets all routes.
 */
export function bySection(
  build: ServerBuild,
  handlerFor: (build: ServerBuild) => RequestHandler,
): RequestHandler {
  const whole = handlerFor(build)
  const handlers = new Map([...sectionsOf(build)].map(([name, part]) => [name, handlerFor(part)]))
  return (request, ...rest) => (handlers.get(sectionOf(request.path)) ?? whole)(request, ...rest)
}

/** An address's first segment. Remix asks for a page's data at its path plus `.data`. */
function sectionOf(path: string): string {
  return /^\/*([^/.]*)/.exec(path)?.[1] ?? ''
}

function sectionsOf(build: ServerBuild): Map<string, ServerBuild> {
  const routes = Object.values(build.routes)
  /** Empty for the routes that others nest in, or that have no path. */
  const home = (id = ''): string => {
    const route = build.routes[id]
    return route ? home(route.parentId) || sectionOf(route.path ?? '') : ''
  }
  const sections = new Set(routes.map(({ id }) => home(id)).filter(Boolean))
  return new Map(
    sections.values().map((section) => {
      const only = <T>(all: Record<string, T>): Record<string, T> =>
        Object.fromEntries(Object.entries(all).filter(([id]) => ['', section].includes(home(id))))
      return [
        section,
        {
          ...build,
          routes: only(build.routes),
          assets: { ...build.assets, routes: only(build.assets.routes) },
        },
      ]
    }),
  )
}
