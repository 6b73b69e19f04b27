import { scimEndpoint } from '#app/features/scim/endpoint.server.ts'

export const loader = scimEndpoint({})

export const action = loader
