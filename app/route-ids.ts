import type { RouteConfigEntry } from '@remix-run/route-config'

/** Released IDs that the rule below would spell in another way. */
const IRREGULAR: Record<string, string> = {
  'routes/_app.home.profile': 'routes/_app.home_.profile',
  'routes/_app.admin.imports.$id': 'routes/_app.admin.imports_.$id',
  'routes/_app.kudos.$id.comments.$commentId.delete':
    'routes/_app.kudos.$id.comments_.$commentId.delete',
  'routes/login.sso': 'routes/login_.sso',
  'routes/login.sso.callback': 'routes/login_.sso_.callback',
  'routes/wall.events': 'routes/wall_.events',
  'routes/api.pulse.openapi.json': 'routes/api.pulse.openapi[.]json',
}

/**
 * Names each route for its address, such as `routes/avatars.$id`, where Remix would name it for its
 * file. Metrics and logs carry the ID, and a page that stays open through an upgrade asks for its
 * data by it, so it must not change when a file moves.
 */
export function withIds(routes: RouteConfigEntry[], start = 'routes/'): RouteConfigEntry[] {
  return routes.map(({ children, ...route }) => {
    const regular = start + (route.path ?? '_index').replaceAll('/', '.').replace(/[:*]/g, '$')
    const id = route.id ?? IRREGULAR[regular] ?? regular
    return { ...route, id, children: children && withIds(children, `${id}.`) }
  })
}
