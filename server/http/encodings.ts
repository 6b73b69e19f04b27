import type { IncomingMessage } from 'node:http'
import Negotiator from 'negotiator'

/** The build leaves these copies beside each file of text. The smaller is first. */
export const ENDINGS = { br: '.br', gzip: '.gz' }

/** The encoding that a client weighs highest, or none. Among equals, the first offered wins. */
export function acceptedEncoding<Name extends string>(
  request: IncomingMessage,
  offered: Record<Name, unknown>,
): Name | undefined {
  const names = Object.keys(offered) as Name[]
  const best = new Negotiator(request).encoding([...names, 'identity'], names)
  return names.find((name) => name === best)
}
