import { expect, test } from 'vitest'
import { email } from '#app/features/people/fields.server.ts'
import { invitationFor } from '#test/support/admin.ts'
import { errorsIn } from '#test/support/client.ts'
import { sharedApp } from '#test/support/shared-app.ts'

const app = await sharedApp()

const SPELLINGS = [
  'lena@bücher.example.com',
  'Lena@XN--BCHER-KVA.example.com',
  'lena@bu\u0308cher.example.com',
  '\u200elena@bü\u00adcher.example.com\u202c',
  '\u200b lena＠bücher。example．com',
]

test.each([
  ...SPELLINGS.map((typed) => [typed, SPELLINGS[0]]),
  ['a@xn--strae-oqa.example', 'a@straße.example'],
  ['a@xn--p1b6ci4b4b3a.example', 'a@उदाहरण.example'],
  ['a@xn--broken-.example', expect.stringMatching(/^a@/)],
  ['o’hara+x@1.2', 'o’hara+x@1.2'],
  ['a@bücher.example/path', undefined],
  ['a＜b@example.com', undefined],
  ['\u200e@example.com', undefined],
])('%j is %j', (typed, stored) => expect(email.safeParse(typed).data).toEqual(stored))

test('one address has one account, which every spelling opens', async () => {
  const admin = await app.member('Ada')
  const lena = Object.assign(app.guest(), { email: SPELLINGS[1] })
  await lena.signUp('Lena Bühler', await invitationFor(admin, SPELLINGS[0]))
  for (const typed of SPELLINGS) expect((await app.guest().logIn(typed)).status, typed).toBe(302)
  await expect(Object.assign(app.guest(), { email: SPELLINGS[3] }).signUp('Twin')).rejects.toThrow(
    'This address has an account',
  )
  const taken = await admin.post(`/admin/people/${admin.id}`, { firstName: 'A', email: lena.email })
  expect(errorsIn(taken.text)).toBe('Someone else has that address.')
  expect((await admin.get(`/admin?search=${SPELLINGS[1]}`)).text).toContain('Bühler')
})
