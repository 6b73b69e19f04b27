// Requests beside the router's, for what should neither navigate nor reload the page's data.

import { t } from '#app/platform/language/t.ts'
import { FAILED, SIGNED_OUT } from './keep-form.ts'

/** Undefined if it failed. */
export async function getJson<T>(
  path: string,
  params: Record<string, string>,
): Promise<T | undefined> {
  try {
    const response = await fetch(`${path}?${new URLSearchParams(params)}`)
    return response.ok ? await response.json() : undefined
  } catch {
    return undefined
  }
}

/** Posts as a plain form does, and answers whether that was accepted. */
export async function post(path: string, fields: Record<string, string>): Promise<boolean> {
  const request = fetch(path, {
    method: 'POST',
    body: new URLSearchParams(fields),
    redirect: 'manual',
  })
  return (await request.catch(() => undefined))?.type === 'opaqueredirect'
}

/** The same for a form with text, which must not pass for sent when it has only led to signing in. */
export async function postForErrors(
  path: string,
  fields: Record<string, string>,
): Promise<string | undefined> {
  try {
    const response = await fetch(path, { method: 'POST', body: new URLSearchParams(fields) })
    if (response.ok) return new URL(response.url).pathname === '/login' ? t(SIGNED_OUT) : undefined
    if (response.status === 404) return t('It has just been deleted.')
    const page = new DOMParser().parseFromString(await response.text(), 'text/html')
    return (
      (response.status < 500 && page.querySelector('[role=alert]')?.textContent?.trim()) ||
      t(FAILED)
    )
  } catch {
    return t(FAILED)
  }
}
