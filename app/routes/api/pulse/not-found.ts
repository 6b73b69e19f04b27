import { endpoint } from '#app/features/api/endpoint.server.ts'

export const loader = endpoint({})
export const action = endpoint({})
