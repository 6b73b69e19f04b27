import { ackBody, requireJson, requireStreamName } from '#app/features/api/bodies.server.ts'
import { endpoint } from '#app/features/api/endpoint.server.ts'

export const loader = endpoint({})

export const action = endpoint({
  POST: async ({ body, context, params }) => {
    const { id } = requireJson(body, ackBody)
    await context.pulse.$streams.acknowledge(requireStreamName(params.name), id)
    return new Response(null, { status: 204 })
  },
})
