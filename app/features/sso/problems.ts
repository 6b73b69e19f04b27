/** Why a sign-in did not work. The login page is given the key, so that no address can put words on it. */
export const SSO_PROBLEMS = {
  failed: 'Single sign-on did not go through. Please try again.',
  unverified:
    'Your provider has not verified your email address. Ask an admin for an invitation link, and start from that.',
  uninvited: 'Your address has no account here. Ask an admin for an invitation.',
  taken: 'The account with your address belongs to another sign-in. Ask an admin.',
  deactivated: 'Your account has been deactivated.',
}

export type SsoProblem = keyof typeof SSO_PROBLEMS
