import type { ServerResponse } from 'node:http'

/**
 * Remix ends every response itself, once it has set the headers. This calls `instead` at that
 * moment. `isWanted` is false where no body may follow: for a HEAD, or if the route's answer was
 * replaced, say by an error. `end` does what Remix asked for.
 */
export function takeOver(
  response: ServerResponse,
  contentType: string,
  instead: (isWanted: boolean, end: () => void) => void,
): void {
  const { end } = response
  response.end = ((...args: Parameters<typeof end>) => {
    response.end = end
    const isWanted =
      response.req.method !== 'HEAD' && response.getHeader('Content-Type') === contentType
    instead(isWanted, () => response.end(...args))
    return response
  }) as typeof end
}
