import { randomBytes } from 'node:crypto'
import type { Request, RequestHandler, Response } from 'express'
import helmet from 'helmet'
import { isHttps, isLoopback, type Settings } from '#app/platform/settings/settings.server.ts'

export function securityHeaders(settings: Settings, isDev: boolean): RequestHandler {
  const nonce = (_: unknown, response: unknown): string => {
    const { locals } = response as Response
    locals.nonce = randomBytes(16).toString('base64')
    return `'nonce-${locals.nonce}'`
  }
  // Vite injects its own scripts and styles.
  const forVite = isDev ? ["'unsafe-inline'"] : []
  return helmet({
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: ["'self'"],
        scriptSrc: ["'self'", ...(isDev ? forVite : [nonce])],
        styleSrc: [styleSources, ...forVite],
        // The composer shows a picture before it is sent.
        imgSrc: ["'self'", 'blob:'],
        baseUri: ["'none'"],
        formAction: ["'self'"],
        frameAncestors: ["'none'"],
        objectSrc: ["'none'"],
      },
    },
    // With no referrer at all, a browser sends `Origin: null` with our own forms.
    referrerPolicy: { policy: 'same-origin' },
    strictTransportSecurity: isHttps(settings) && { includeSubDomains: false },
    xFrameOptions: { action: 'deny' },
  })
}

/**
 * A browser shows a picture's own address with inline styles. Without them, a transparent picture
 * lies on black.
 */
function styleSources(request: unknown): string {
  const isPicture = /^\/pictures\/\w+$/.test((request as Request).path)
  return isPicture ? "'self' 'unsafe-inline'" : "'self'"
}

export function refuseOtherOrigins({ APP_URL }: Settings): RequestHandler {
  return (request, response, next) => {
    if (['GET', 'HEAD'].includes(request.method)) return next()
    const { origin, 'sec-fetch-site': site } = request.headers
    const isOurs = origin
      ? origin === APP_URL || URL.parse(origin)?.host === hostOf(request)
      : site !== 'cross-site'
    if (isOurs) {
      // Remix checks again, and knows nothing of APP_URL or of which proxies to trust.
      delete request.headers.origin
      return next()
    }
    const message = 'This request came from another site. Behind a proxy, set APP_URL.'
    if (request.path.startsWith('/api/')) response.status(403).json({ code: 'FORBIDDEN', message })
    else response.status(403).type('text').send(message)
  }
}

const FORWARDED =
  /forwarded|^via$|(real|client|connecting)-ip$|^x-(original|envoy)-|^(cf|tailscale)-/

/** A proxy that adds no header at all may still pass on the name under which it was called. */
export function isProxied({ headers }: Request): boolean {
  const host = URL.parse(`http://${headers.host}`)?.hostname ?? ''
  return !isLoopback(host) || Object.keys(headers).some((name) => FORWARDED.test(name))
}

function hostOf(request: Request): string {
  const isTrusted = request.app.get('trust proxy fn')(request.socket.remoteAddress, 0)
  return (
    (isTrusted && request.get('X-Forwarded-Host')?.split(',')[0]?.trim()) ||
    request.get('Host') ||
    ''
  )
}
