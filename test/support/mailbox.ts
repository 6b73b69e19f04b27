import { simpleParser } from 'mailparser'
import { SMTPServer } from 'smtp-server'
import { freePort } from '#server/mongod/ports.ts'
import { until } from './basics.ts'

/** A real SMTP server. `answers` gives the code with which to turn a recipient away. */
export async function openMailbox() {
  const port = await freePort()
  let server
  const box = {
    mails: [],
    answers: new Map(),
    env: { SMTP_URL: `smtp://127.0.0.1:${port}`, MAIL_FROM: 'Kudos <kudos@example.com>' },
    to: (address, subject = /./) =>
      box.mails.filter((mail) => mail.to.text === address && subject.test(mail.subject)),
    first: (address, subject) => until(() => box.to(address, subject)[0]),
    close: () => new Promise((resolve) => server.close(resolve)),
    open: () =>
      new Promise((resolve) => {
        server = new SMTPServer({
          disabledCommands: ['AUTH', 'STARTTLS'],
          disableReverseLookup: true,
          closeTimeout: 100,
          onRcptTo: ({ address }, _, done) =>
            done(
              box.answers.has(address)
                ? Object.assign(new Error('Not taken'), { responseCode: box.answers.get(address) })
                : undefined,
            ),
          onData: (stream, _, done) =>
            simpleParser(stream).then((mail) => (box.mails.push(mail), done())),
        })
        server.on('error', () => {}).listen(port, '127.0.0.1', resolve)
      }),
  }
  await box.open()
  return box
}
