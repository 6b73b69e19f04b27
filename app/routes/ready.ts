import type { LoaderFunctionArgs } from '@remix-run/node'

/** For a load balancer: whether this instance can serve pages and live updates. */
export function loader({ context }: LoaderFunctionArgs) {
  const isReady = context.pulse.$health().replicationStatus === 'connected'
  return new Response(isReady ? 'ready\n' : 'not ready\n', { status: isReady ? 200 : 503 })
}
