import { requireJson, streamBody } from '#app/features/api/bodies.server.ts'
import { endpoint } from '#app/features/api/endpoint.server.ts'
import { OWN_STREAM } from '#app/platform/jobs/consumer.server.ts'

export const loader = endpoint({
  GET: async ({ context }) => {
    const streams = await context.pulse.$streams.list()
    return Response.json({ data: streams.filter(({ name }) => !name.startsWith(OWN_STREAM)) })
  },
})

export const action = endpoint({
  POST: async ({ body, context }) => {
    const { name, model, filter } = requireJson(body, streamBody)
    return Response.json(await context.pulse.$streams.create(name, model, filter), { status: 201 })
  },
})
