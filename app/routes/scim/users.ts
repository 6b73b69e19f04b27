import { scimEndpoint } from '#app/features/scim/endpoint.server.ts'
import { entryFrom } from '#app/features/scim/entry.server.ts'
import { attributesOf, scimJson } from '#app/features/scim/protocol.server.ts'
import { addUser } from '#app/features/scim/provision.server.ts'
import { resourceOf, wantedIn } from '#app/features/scim/resource.server.ts'
import { requireListed, searchUsers } from '#app/features/scim/users.server.ts'

export const loader = scimEndpoint({
  GET: (call) => searchUsers(call, attributesOf(Object.fromEntries(call.query), 'The query')),
  POST: async (call) => {
    const { context, base, query, body } = call
    const id = await addUser(call, entryFrom(body))
    const resource = resourceOf(await requireListed(context.db, id), base, wantedIn(query))
    return scimJson(resource, 201, { Location: `${base}/Users/${id}` })
  },
})

export const action = loader
