import { hash, randomBytes } from 'node:crypto'

export function newToken(): string {
  return randomBytes(32).toString('base64url')
}

/** Tokens are random and long, so a fast hash is enough. */
export function hashToken(token: string): string {
  return hash('sha256', token)
}
