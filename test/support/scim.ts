import { hashToken, newToken } from '#app/platform/tokens.server.ts'

export const USER = 'urn:ietf:params:scim:schemas:core:2.0:User'
export const ENTERPRISE = 'urn:ietf:params:scim:schemas:extension:enterprise:2.0:User'

/** A directory with a key of its own. Each call gives the answer's body, with its `http` status. */
export async function directoryOf(app, name = 'Entra') {
  const key = newToken()
  await app.db
    .collection('apiKeys')
    .insertOne({ name, scope: 'scim', tokenHash: hashToken(key), createdAt: new Date() })
  const headers = { Authorization: `Bearer ${key}`, 'Content-Type': 'application/scim+json' }
  const call = async (method, path, sent) => {
    const body = typeof sent === 'string' ? sent : JSON.stringify(sent)
    const { status, text } = await app.guest().get(`/scim/v2${path}`, { method, headers, body })
    return { http: status, ...JSON.parse(text || '{}') }
  }
  return {
    key,
    call,
    add: (user) => call('POST', '/Users', { schemas: [USER], ...user }),
    find: async (filter) =>
      (await call('GET', `/Users?${new URLSearchParams({ filter })}`)).Resources,
    patch: (id, ...Operations) =>
      call('PATCH', `/Users/${id}`, {
        schemas: ['urn:ietf:params:scim:api:messages:2.0:PatchOp'],
        Operations,
      }),
  }
}
