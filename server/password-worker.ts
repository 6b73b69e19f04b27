import { createHmac } from 'node:crypto'
import { getPriority, setPriority } from 'node:os'
import bcrypt from 'bcryptjs'

const COST = 10

// Linux keeps a priority for each thread. On a busy machine, live updates go first.
if (process.platform === 'linux') setPriority(Math.min(19, getPriority() + 10))

export function hash(password: string): string {
  return bcrypt.hashSync(fitted(password), COST)
}

export function verify({ password, hash }: { password: string; hash: string }): boolean {
  return bcrypt.compareSync(fitted(password), hash)
}

/** bcrypt reads 72 bytes and ignores the rest, so a longer password is digested first. */
function fitted(typed: string): string {
  const password = typed.normalize('NFC')
  return bcrypt.truncates(password)
    ? createHmac('sha256', 'kudos').update(password).digest('base64')
    : password
}
