import type { LoaderFunctionArgs } from '@remix-run/node'
import { isDatabaseAway } from '#app/platform/database/db.server.ts'
import { readText } from '#app/platform/http/body.server.ts'
import { isRefusal } from '#app/platform/http/refusal.ts'
import { isPulseError, PulseError, type PulseErrorCode } from '#app/pulse/index.ts'
import { getBearer } from '#app/features/keys/keys.server.ts'

export type ApiCall = LoaderFunctionArgs & { keyId: string; body: string }
type Handler = (call: ApiCall) => Promise<Response>

const MAX_BODY_BYTES = 2 ** 20

const STATUS: Record<PulseErrorCode, number> = {
  INVALID_ARGUMENT: 400,
  NOT_FOUND: 404,
  STREAM_EXISTS: 409,
  STREAM_HELD: 409,
  LEASE_LOST: 409,
  HISTORY_LOST: 409,
}

/** A route's loader and action in one: checks the key, picks the method, and gives errors one shape. */
export function endpoint(
  handlers: Partial<Record<string, Handler>>,
): (call: LoaderFunctionArgs) => Promise<Response> {
  return async (call) => {
    const { request, context } = call
    try {
      if (context.db.$isAway()) return unavailable()
      const key = await getBearer(context.db, request)
      if (key && key.scope !== 'events')
        return failure(403, {
          code: 'FORBIDDEN',
          message: 'This needs a key with the scope "events".',
        })
      const body = key ? await readText(request, MAX_BODY_BYTES) : ''
      // Asked again, since the key may have been revoked while the body arrived.
      if (!key || (body && !(await getBearer(context.db, request)))) {
        const message = 'Send a valid key as "Authorization: Bearer KEY".'
        return failure(401, { code: 'UNAUTHORIZED', message }, { 'WWW-Authenticate': 'Bearer' })
      }
      const handler = handlers[request.method === 'HEAD' ? 'GET' : request.method]
      if (handler) return await handler({ ...call, keyId: key.id, body })
      throw new PulseError(
        'NOT_FOUND',
        `The API has no ${request.method} ${new URL(request.url).pathname}.`,
      )
    } catch (error) {
      if (isPulseError(error)) return failure(STATUS[error.code], error)
      if (isRefusal(error))
        return failure(error.status, { code: 'TOO_LARGE', message: error.message })
      if (isDatabaseAway(error)) return unavailable()
      context.log.error({ err: error }, 'An API call failed.')
      return failure(500, {
        code: 'INTERNAL',
        message: 'Something went wrong. The server’s log says what.',
      })
    }
  }
}

function unavailable(): Response {
  return failure(
    503,
    { code: 'UNAVAILABLE', message: 'The database is away. Try again shortly.' },
    { 'Retry-After': '3' },
  )
}

function failure(
  status: number,
  { code, message, meta }: { code: string; message: string; meta?: object },
  headers?: HeadersInit,
): Response {
  return Response.json({ code, message, meta }, { status, headers })
}
