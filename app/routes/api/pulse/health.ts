import type { LoaderFunctionArgs } from '@remix-run/node'
import { endpoint } from '#app/features/api/endpoint.server.ts'

export function loader({ context }: LoaderFunctionArgs) {
  const health = context.pulse.$health()
  return Response.json(health, { status: health.status === 'unavailable' ? 503 : 200 })
}

export const action = endpoint({})
