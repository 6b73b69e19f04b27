import { afterAll, beforeEach, describe, expect, test } from 'vitest'
import { linkIn } from '#test/support/admin.ts'
import { until } from '#test/support/basics.ts'
import { STYLE, textOf } from '#test/support/client.ts'
import { jobsDone } from '#test/support/database/bulk.ts'
import { openMailbox } from '#test/support/services/mailbox.ts'
import { sharedApp } from '#test/support/shared-app.ts'

const box = await openMailbox()
afterAll(box.close)
const app = await sharedApp({ ...box.env, MAIL_PER_MINUTE: '1200' })
const [ada, bo] = [await app.member('Ada'), await app.member('Bo')]
const outbox = app.db.collection('outbox')

const page = async (path) => textOf((await ada.get(path)).text)
const invite = (...emails) => ada.post('/admin/invitations', { emails: emails.join() })
const drained = () =>
  until(async () => !(await outbox.findOne({ state: { $in: ['WAITING', 'DEFERRED'] } })))
const GMAIL_QUOTA = '550 5.4.5 Daily user sending quota exceeded. j37sm5180744wre.54 - gsmtp'

beforeEach(() => {
  box.answers.clear()
  box.mails.length = 0
  box.onMail = () => undefined
})

test('a sending quota loses nothing, and then a password link goes first, on one paced connection @slow', async () => {
  const staff = Array.from({ length: 40 }, (_, n) => `staff${n}@example.com`)
  box.onMail = () => box.mails.length >= 5 && GMAIL_QUOTA
  await invite(...staff)
  await expect.poll(() => page('/admin')).toContain('Mail is failing. 550 5.4.5')
  await app.guest().post('/forgot', { email: bo.email })
  await new Promise((resolve) => {
    box.onMail = ({ to }) => {
      if (to.text === bo.email) resolve()
      return GMAIL_QUOTA
    }
  })
  box.onMail = () => undefined
  await drained()

  expect(box.mails.map(({ to }) => to.text)).toEqual(staff.toSpliced(5, 0, bo.email))
  expect(box.connections).toBe(1)
  expect(box.mails.at(-1).at - box.mails[6].at).toBeGreaterThan(30 * 50)
  // An attempt that failed leaves no link behind.
  expect(await app.db.collection('links').countDocuments()).toBe(41)
})

describe('each attempt decides afresh', () => {
  test('so a kudo that is deleted or edited during an outage is not mailed as it was', async () => {
    await box.close()
    const deleted = await ada.thank(bo, 'Regretted', { isPrivate: 'on' })
    await expect.poll(() => page('/admin')).toContain('ECONNREFUSED')
    const edited = await ada.thank(bo, 'Frist')
    await ada.post(`/kudos/${deleted}/delete`)
    await ada.post(`/kudos/${edited}/edit`, { message: 'First', ...STYLE })
    await jobsDone(app.db)
    await box.open()
    await drained()
    expect(box.mails.map(({ text }) => /^> (.*)/m.exec(text)[1])).toEqual(['First'])
  })

  test('so an invitation that was put off and then revoked never goes', async () => {
    const email = 'revoked@example.com'
    box.answers.set(email, 450)
    await invite(email)
    await until(() => outbox.findOne({ email, state: 'DEFERRED' }))
    expect(await page('/admin/invitations')).toContain(`${email} Waiting to be mailed Revoke`)
    await ada.post('/admin/invitations/revoke', { email })
    box.answers.clear()
    await drained()
    expect([box.mails, await app.db.collection('links').findOne({ holder: email })]).toEqual([
      [],
      null,
    ])
  })
})

test('/admin lists who was refused, but not for a private kudo, and can send again', async () => {
  box.answers
    .set('typo@example.com', '550 5.1.1 No such user')
    .set(bo.email, '552 5.2.2 Mailbox full')
  await invite('typo@example.com')
  await ada.thank(bo, 'Hush', { isPrivate: 'on' })
  await until(async () => (await outbox.countDocuments({ state: 'REFUSED' })) === 2)
  expect(await page('/admin')).toContain('1 message was not sent, and can be sent again. To typo@')
  const listed = await page('/admin/channels')
  expect(listed).toMatch(/Mail is on.*Last error.*No such user/)
  expect(listed).toMatch(/typo@example.com Invitation.*550 5.1.1 No such user Send again/)
  expect(listed).not.toMatch(new RegExp(`${bo.email}|Mailbox full`))

  box.answers.clear()
  await ada.post('/admin/channels/resend')
  await box.first(bo.email)
  expect(
    (await app.guest().get(linkIn((await box.first('typo@example.com')).text))).text,
  ).toContain('Join your team')
  expect(await page('/admin')).not.toContain('not sent')
})

test('nor does it show when a private kudo was mailed', async () => {
  const lastSent = async () =>
    /Last sent.*?dateTime="(.*?)"/s.exec((await ada.get('/admin/channels')).text)[1]
  // Mail goes one at a time, so once a mail has arrived, the one before it has been reported.
  const whisper = async (message) => {
    await ada.thank(bo, message, { isPrivate: 'on' })
    await until(() => box.mails.some(({ text }) => text.includes(message)))
  }
  await drained()
  const start = new Date().toISOString()
  await ada.thank(bo, 'Aloud')
  await whisper('Hush once')
  const before = await lastSent()
  expect(before >= start).toBe(true)
  await whisper('Hush twice')
  await whisper('Hush thrice')
  expect(await lastSent()).toBe(before)
})

test('a test that is refused for the admin’s own address is no failure of mail either', async () => {
  box.answers.set(ada.email, '550 5.1.1 No such admin')
  const { text } = await ada.post('/admin/channels', { channel: 'mail' })
  expect(textOf(text)).toMatch(/Mail is on.*No such admin/)
})

test('a reply that may be about us makes a mail wait, until another shows that it is not', async () => {
  const email = 'outside@example.org'
  box.answers.set(email, '554 5.7.1 Relay access denied')
  await invite(email)
  await expect.poll(() => page('/admin')).toContain('Mail is failing')
  expect((await outbox.findOne({ email })).state).toBe('WAITING')
  await invite('inside@example.com')
  await box.first('inside@example.com')
  await until(() => outbox.findOne({ email, state: 'REFUSED' }))
  await ada.post('/admin/channels/discard')
  expect(await page('/admin/channels')).not.toContain(email)
})

test('a server that takes a mail and hangs up gets two copies, and no more @slow', async () => {
  box.onMail = () => box.hangUp()
  await invite('twice@example.com')
  await expect.poll(() => page('/admin/channels')).toMatch(/twice@example.com.*may have arrived/)
  expect(box.mails).toHaveLength(2)
  for (const { text } of box.mails)
    expect((await app.guest().get(linkIn(text))).text).toContain('Join your team')
})
