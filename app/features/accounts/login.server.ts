import { z } from 'zod'
import { email, firstName, lastName } from '#app/features/people/fields.server.ts'
import { IS_ACTIVE } from '#app/features/people/people.server.ts'
import type { Context } from '#app/platform/context.server.ts'
import { type Attempt, countAttempt, forgiveAttempt } from '#app/platform/rate-limits.server.ts'
import { Refusal } from '#app/platform/refusal.ts'
import { isPasswordOf, newPassword, password } from './passwords.server.ts'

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

/** Gives the user's ID. A wrong address, a wrong password and a closed account look alike. */
export async function logIn(
  context: Context,
  { email, password }: { email: string; password: string },
): Promise<string> {
  const attempts: Attempt[] = [
    ['loginByAccountAndAddress', `${email} ${context.ip}`],
    ['loginByAddress', context.ip],
    ['loginByAccount', email],
  ]
  await countAttempt(context, ...attempts)
  const user = await context.db.users.where({ email }).where(IS_ACTIVE).select('_id').first()
  if (!(await isPasswordOf(context, user?._id, password)) || !user) {
    throw new Refusal('password', 'That email and password do not match.')
  }
  await forgiveAttempt(context, ...attempts)
  return user._id
}
