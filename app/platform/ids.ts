export function isId(text: unknown): text is string {
  return typeof text === 'string' && /^[0-9a-f]{24}$/.test(text)
}

/** `crypto.randomUUID` needs a secure context, which plain HTTP on an office network is not. */
export function newRequestId(): string {
  return crypto.getRandomValues(new BigUint64Array(2)).join('-')
}
