import { scimEndpoint } from '#app/features/scim/endpoint.server.ts'
import { attributesOf } from '#app/features/scim/protocol.server.ts'
import { searchUsers } from '#app/features/scim/users.server.ts'

export const loader = scimEndpoint({
  POST: (call) => searchUsers(call, attributesOf(call.body, 'The body')),
})

export const action = loader
