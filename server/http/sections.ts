import type { ServerBuild } from '@remix-run/node'

/** An address's first segment. Remix asks for a page's data at its path plus `.data`. */
export function sectionOf(path: string): string {
  return /^\/*([^/.]*)/.exec(path)?.[1] ?? ''
}

/**
 * The build, cut up by section. Remix ranks and compiles every route several times for each request,
 * which for the whole app takes longer than the feed's queries. The browser still gets all routes.
 */
export function sectionsOf(build: ServerBuild): Map<string, ServerBuild> {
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
