// Requests beside the router's, for what should neither navigate nor reload the page's data.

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
