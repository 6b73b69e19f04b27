import type { z } from 'zod'
import { isId } from '#app/platform/ids.ts'
import { t } from '#app/platform/language/t.ts'

export function notFound(): Response {
  return new Response(t('There is nothing at this address. It may have been deleted.'), {
    status: 404,
  })
}

export function forbidden(reason: string): Response {
  return new Response(reason, { status: 403 })
}

export function requireId(text: string | undefined): string {
  if (!isId(text)) throw notFound()
  return text
}

export function found<T>(record: T | null | undefined): T {
  if (record == null) throw notFound()
  return record
}

/** The query string, checked. An empty value counts as absent. */
export function requireQuery<T>(request: Request, schema: z.ZodType<T>): T {
  const given = [...new URL(request.url).searchParams].filter(([, value]) => value !== '')
  const { data, error } = schema.safeParse(Object.fromEntries(given))
  if (!error) return data
  const faults = error.issues.map(({ path, message }) =>
    t('“{name}” {fault}.', { name: path.join('.'), fault: message }),
  )
  throw new Response(faults.join(' '), { status: 400 })
}

/** `target` if it is a path of this site, else the fallback. */
export function ownPath(target: unknown, fallback: string): string {
  const base = 'http://own.invalid'
  const url = typeof target === 'string' && target.startsWith('/') && URL.parse(target, base)
  if (!url || url.origin !== base || url.pathname.startsWith('//')) return fallback
  return url.pathname + url.search + url.hash
}
