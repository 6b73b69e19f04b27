import { serviceProviderConfig } from '#app/features/scim/discovery.server.ts'
import { scimEndpoint } from '#app/features/scim/endpoint.server.ts'

export const loader = scimEndpoint({ GET: ({ base }) => serviceProviderConfig(base) })

export const action = loader
