const LINK_IT =
  'If you have an account, sign in with its password or with a recovery link from an admin, and link sign-on under your profile.'

/** Why a sign-in did not work. A page is given the key, so that no address can put words on it. */
const SSO_PROBLEMS = {
  failed:
    'Single sign-on did not go through. Try again. If it keeps failing, the server’s log says why.',
  unverified: `Your provider has not verified your email address. ${LINK_IT} If not, ask for an invitation link, and start from that.`,
  uninvited: `Your address has no account here. Ask an admin for an invitation. ${LINK_IT}`,
  taken:
    'The account with your address belongs to another sign-in. If it is yours, ask an admin to unlink its sign-on, and try again.',
  elsewhere: 'That sign-in opens another account here. Ask an admin to unlink it there.',
  deactivated: 'Your account has been deactivated.',
}

export type SsoProblem = keyof typeof SSO_PROBLEMS

export function describeProblem(key: string | null): string | undefined {
  return Object.entries(SSO_PROBLEMS).find(([each]) => each === key)?.[1]
}
