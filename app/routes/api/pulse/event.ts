import { MODEL_NAMES } from '#app/features/api/bodies.server.ts'
import { endpoint } from '#app/features/api/endpoint.server.ts'
import { PulseError } from '#app/pulse/index.ts'

export const loader = endpoint({
  GET: async ({ context, params }) => {
    const event = await context.pulse.$log.get(params.id ?? '')
    if (event && MODEL_NAMES.includes(event.modelName)) return Response.json(event)
    throw new PulseError('NOT_FOUND', 'There is no such event, or it is no longer kept.')
  },
})

export const action = endpoint({})
