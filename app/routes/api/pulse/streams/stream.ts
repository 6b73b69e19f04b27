import { requireStreamName } from '#app/features/api/bodies.server.ts'
import { endpoint } from '#app/features/api/endpoint.server.ts'

export const loader = endpoint({})

export const action = endpoint({
  DELETE: async ({ context, params }) => {
    await context.pulse.$streams.delete(requireStreamName(params.name))
    return new Response(null, { status: 204 })
  },
})
