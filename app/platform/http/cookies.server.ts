import { type Cookie, createCookie } from '@remix-run/node'
import type { Call, Services } from '#app/platform/context.server.ts'
import { isHttps } from '#app/platform/settings/settings.server.ts'

export function signedCookie({ secret, settings }: Services, name: string, maxAge: number): Cookie {
  const secure = isHttps(settings)
  return createCookie(name, { httpOnly: true, sameSite: 'lax', secure, secrets: [secret], maxAge })
}

/** Null for a cookie that is missing, damaged or forged. */
export function readCookie({ request }: Call, cookie: Cookie): Promise<unknown> {
  return cookie.parse(request.headers.get('Cookie')).catch(() => null)
}

export function expire(cookie: Cookie): Promise<string> {
  return cookie.serialize('', { maxAge: 0 })
}
