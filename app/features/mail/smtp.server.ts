import type { Failure } from '#app/features/channels/delivery.server.ts'
import { messageOf } from '#app/platform/operator-error.ts'
import type { Settings } from '#app/platform/settings.server.ts'
import { oneLine, shorten } from '#app/platform/text.ts'
import { type Mail, toHtml, toText } from './render.server.ts'

const TIMEOUTS = { connectionTimeout: 10_000, greetingTimeout: 10_000, socketTimeout: 15_000 }

/** `id` makes the Message-ID, by which a mail program can tell a repeat. */
export async function sendMail(
  { SMTP_URL, MAIL_FROM }: Settings,
  address: string,
  mail: Mail,
  id: string,
): Promise<Failure | undefined> {
  const { createTransport } = await import('nodemailer')
  const unsubscribe = {
    'List-Unsubscribe': `<${mail.unsubscribe}>`,
    'List-Unsubscribe-Post': 'List-Unsubscribe=One-Click',
  }
  try {
    await createTransport({ ...TIMEOUTS, url: SMTP_URL }).sendMail({
      from: MAIL_FROM,
      to: { name: '', address },
      subject: oneLine(mail.subject),
      text: toText(mail),
      html: toHtml(mail),
      messageId: `<${id}@${/@([^@>\s]+)>?$/.exec(MAIL_FROM ?? '')?.[1]}>`,
      headers: { 'Auto-Submitted': 'auto-generated', ...(mail.unsubscribe && unsubscribe) },
    })
    return undefined
  } catch (error) {
    const { command, responseCode = 0 } = error as { command?: string; responseCode?: number }
    // 421 and 530 are about the server or our login, wherever in the dialogue they come.
    const isAboutThisMail =
      (command === 'RCPT TO' || command === 'DATA') && ![0, 421, 530].includes(responseCode)
    const kind =
      command === 'API' && !responseCode
        ? 'refused'
        : !isAboutThisMail
          ? 'outage'
          : responseCode >= 500
            ? 'refused'
            : 'deferred'
    return {
      kind,
      reason: shorten(oneLine(messageOf(error)).replaceAll(address, 'the recipient'), 200),
    }
  }
}
