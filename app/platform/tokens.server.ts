import { hash, randomBytes } from 'node:crypto'

const TOKEN_BYTES = 32

export function newToken(): string {
  return randomBytes(TOKEN_BYTES).toString('base64url')
}

/** One call for the random bytes of many tokens leaves far less garbage than a call for each. */
export function newTokens(count: number): string[] {
  const bytes = randomBytes(count * TOKEN_BYTES)
  return Array.from({ length: count }, (_, n) =>
    bytes.toString('base64url', n * TOKEN_BYTES, (n + 1) * TOKEN_BYTES),
  )
}

/** Tokens are random and long, so a fast hash is enough. */
export function hashToken(token: string): string {
  return hash('sha256', token)
}
