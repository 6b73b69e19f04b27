import { z } from 'zod'
import { email, firstName, lastName } from '#app/features/people/fields.server.ts'
import { IS_ACTIVE } from '#app/features/people/people.server.ts'
import type { Call } from '#app/platform/context.server.ts'
import {
  type Attempt,
  countAttempt,
  forgiveAttempt,
} from '#app/platform/http/rate-limits.server.ts'
import { Refusal } from '#app/platform/http/refusal.ts'
import { checkPassword, newPassword, password } from './passwords.server.ts'
import { signIn } from './sessions.server.ts'

const shared = { email, redirectTo: z.string().optional(), token: z.string().optional() }

export const loginSchema = z.discriminatedUnion(
  '_action',
  [
    z.object({ _action: z.literal('login'), ...shared, password }),
    z.object({
      _action: z.literal('register'),
      ...shared,
      password: newPassword,
      firstName,
      lastName,
    }),
  ],
  '_action must be login or register.',
)

/** A wrong address, a wrong password and a closed account look alike. */
export async function logIn(
  call: Call,
  { email, password }: { email: string; password: string },
  to: string,
): Promise<Response> {
  const { context } = call
  const mismatch = new Refusal('password', 'That email and password do not match.')
  const attempts: Attempt[] = [
    ['loginByAccountAndAddress', `${email} ${context.ip}`],
    ['loginByAddress', context.ip],
    ['loginByAccount', email],
  ]
  await countAttempt(context, ...attempts)
  const user = await context.db.users.where({ email }).where(IS_ACTIVE).select('_id').first()
  const proof = await checkPassword(context, user?._id, password)
  if (!proof) throw mismatch
  await forgiveAttempt(context, ...attempts)

  const response = await signIn(call, proof.userId, to)
  // A new password ends the sessions that exist. This one may have come too late for that, so
  // its cookie is held back.
  if (!(await context.db.passwords.where(proof).select('_id').first())) throw mismatch
  return response
}
