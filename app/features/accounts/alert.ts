import { nameOf, type Person } from '#app/features/people/person.ts'

/** Something that let another person into an account, or could have. */
export type Alert = {
  id: string
  kind: 'RECOVERED' | 'RECOVERED_BY_MAIL' | 'CLAIMED' | 'READDRESSED' | 'LINKED'
  admin?: Person
  at: string
}

export function describeAlert({ kind, admin }: Alert): string {
  const name = admin ? nameOf(admin) : 'the server’s operator'
  return {
    RECOVERED: `Someone signed in to your account with a recovery link that ${name} made.`,
    RECOVERED_BY_MAIL:
      'Someone signed in to your account with a recovery link that was mailed to you.',
    CLAIMED: `Your account was claimed with an invitation link that ${name} made.`,
    READDRESSED: `Your account’s email address was changed by ${admin ? name : 'your company’s directory'}. Your mail, and any recovery link, now goes to the new one.`,
    LINKED: 'A single sign-on was linked to your account, from your profile.',
  }[kind]
}
