import { textOf } from './client.ts'

/** The path of the one-time link that a page, a mail or a command shows. */
export function linkIn(text) {
  return /https?:\/\/[^/\s]+(\/\w+\?token=[\w.-]+)/.exec(text)[1]
}

export async function invitationFor(admin, email) {
  return linkIn(textOf((await admin.post('/admin/invitations', { emails: email })).text))
}
