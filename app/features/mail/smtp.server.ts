import { newId } from '#app/platform/database/filters.server.ts'
import { messageOf } from '#app/platform/operator-error.ts'
import type { Settings } from '#app/platform/settings/settings.server.ts'
import { oneLine, shorten } from '#app/platform/text.ts'
import { type Mail, toHtml, toText } from './render.server.ts'
import { judge, type MailFailure, type SmtpError } from './replies.server.ts'

export type Smtp = Disposable & {
  /** One at a time. `id` makes the Message-ID, by which a mail program can tell a repeat. */
  send(address: string, mail: Mail, id: string): Promise<MailFailure | undefined>
}

/** RFC 5321 lets a server take ten minutes to accept a mail. To give up sooner sends it twice. */
const PATIENCE_MS = 10 * 60_000

/** One connection, which is opened when it is needed and kept between mails. */
export async function openSmtp(
  { SMTP_URL, MAIL_FROM }: Settings,
  patienceMs = PATIENCE_MS,
): Promise<Smtp> {
  const { createTransport } = await import('nodemailer')
  const transport = createTransport({
    url: SMTP_URL,
    pool: true,
    maxConnections: 1,
    maxRequeues: 1,
    idleTimeout: 30_000,
    connectionTimeout: 10_000,
    greetingTimeout: patienceMs / 2,
    socketTimeout: patienceMs,
  })
  let wasHandedOver = false
  transport.use('stream', ({ message }, next) => {
    message.processFunc((content) => content.once('end', () => (wasHandedOver = true)))
    next()
  })

  const send: Smtp['send'] = async (address, mail, id) => {
    const unsubscribe = {
      'List-Unsubscribe': `<${mail.unsubscribe}>`,
      'List-Unsubscribe-Post': 'List-Unsubscribe=One-Click',
    }
    wasHandedOver = false
    try {
      await transport.sendMail({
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
      const said = (error as SmtpError).response ?? messageOf(error)
      const reason = shorten(oneLine(said).replaceAll(address, 'the recipient'), 200)
      return { ...judge(error as SmtpError, wasHandedOver), reason }
    }
  }
  return { send, [Symbol.dispose]: () => transport.close() }
}

/** On a connection of its own, and with less patience, since an admin is waiting for the answer. */
export async function sendTestMail(
  settings: Settings,
  address: string,
  mail: Mail,
): Promise<MailFailure | undefined> {
  using smtp = await openSmtp(settings, 45_000)
  return await smtp.send(address, mail, newId())
}

/** The time from one mail to the next. Microsoft 365 takes 30 a minute. */
export function paceOf({ MAIL_PER_MINUTE, SMTP_URL = '' }: Settings): number {
  const isMicrosoft = /\.(office365|outlook)\.com$/i.test(new URL(SMTP_URL).hostname)
  return 60_000 / (MAIL_PER_MINUTE ?? (isMicrosoft ? 30 : 300))
}
