import { endpoint } from '#app/features/api/endpoint.server.ts'

export const loader = endpoint({}, 'kudos')
export const action = endpoint({}, 'kudos')
