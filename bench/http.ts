import { Agent, request } from 'node:http'

const agent = new Agent({ keepAlive: true })

/** How long one request takes, to its last byte. Lighter than `fetch`, which would share the cores. */
export function timed(url: string, cookie = '', form?: Record<string, string>): Promise<number> {
  const startedAt = performance.now()
  const headers = { Cookie: cookie, 'Content-Type': 'application/x-www-form-urlencoded' }
  return new Promise((resolve, reject) => {
    request(url, { agent, headers, method: form ? 'POST' : 'GET' }, (response) => {
      if (response.statusCode !== (form ? 302 : 200))
        reject(new Error(`${url} answered ${response.statusCode}`))
      response.resume().on('end', () => resolve(performance.now() - startedAt))
    })
      .on('error', reject)
      .end(form && String(new URLSearchParams(form)))
  })
}

export async function requestsPerSecond(
  url: string,
  cookies: string[],
  seconds: number,
): Promise<number> {
  const startedAt = performance.now()
  let done = 0
  const client = async (): Promise<void> => {
    for (; performance.now() - startedAt < seconds * 1000; done++)
      await timed(url, cookies[Math.floor(Math.random() * cookies.length)])
  }
  await Promise.all(Array.from({ length: 8 }, client))
  return (1000 * done) / (performance.now() - startedAt)
}
