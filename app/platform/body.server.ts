import { Refusal } from './refusal.ts'

/** Reads a body, and stops as soon as it is known to be too large. */
export async function readBody(request: Request, maxBytes: number, field = 'form'): Promise<Blob> {
  const limit =
    maxBytes >= 2 ** 20 ? `${Math.floor(maxBytes / 2 ** 20)} MB` : `${maxBytes / 1024} KB`
  const tooLarge = new Refusal(field, `That is too large. The limit is ${limit}.`, 413)
  if (Number(request.headers.get('Content-Length')) > maxBytes) throw tooLarge

  const chunks: Uint8Array<ArrayBuffer>[] = []
  let size = 0
  // Cancelling would destroy the socket, and the answer with it.
  for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
    if ((size += chunk.length) > maxBytes) throw tooLarge
    chunks.push(chunk)
  }
  return new Blob(chunks)
}
