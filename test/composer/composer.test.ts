import { expect, test } from 'vitest'
import { errorsIn, STYLE } from '#test/support/client.ts'
import { userDocument } from '#test/support/fixtures.ts'
import { sharedApp } from '#test/support/shared-app.ts'

const app = await sharedApp()
const people = []
for (const name of ['Ada Lane', 'Bo Berg', 'Cy Dunn', 'Di Moss', 'Di Moss'])
  people.push(await app.member(name))
const [ada, bo, cy, di] = people

const chosenIn = (html) =>
  [...html.matchAll(/name="recipientIds" value="(\w+)"/g)].map(([, id]) => id)

test('a link fills in people and the message, and says whom it does not know', async () => {
  const plus = userDocument('Plus', 'Sign', { email: 'plus+work@example.com' })
  await app.db.collection('users').insertOne(plus)
  const to = `${bo.email.toUpperCase()},plus+work@example.com&to=gone@example.com`
  const { status, text } = await ada.get(`/home/kudo?to=${to}&message=For+%3Cthe%3E+launch`)
  expect([status, chosenIn(text)]).toEqual([200, [bo.id, String(plus._id)]])
  expect(text).toContain('For &lt;the&gt; launch</textarea>')
  expect(errorsIn(text)).toBe('Nobody here has the address “gone@example.com”.')
  expect(chosenIn((await ada.get('/home/kudo')).text)).toEqual([])
})

test('a link outlasts signing in', async () => {
  const path = `/home/kudo?to=${encodeURIComponent(bo.email)}&message=Hello`
  const { location } = await app.guest().get(path)
  expect(new URL(location, app.url).searchParams.get('redirectTo')).toBe(path)
})

test('without JavaScript, several people are typed by name or address', async () => {
  const fields = { ...STYLE, message: 'To three', to: `bo berg, Cy Dunn; ${di.email}` }
  const { location } = await ada.post('/home/kudo?sort=emoji&message=Linked', fields)
  expect(location).toBe('/home?sort=emoji')
  expect((await ada.feed())[0].recipientIds).toEqual([bo.id, cy.id, di.id])
})

test.each([
  ['', 'Choose whom to thank.'],
  ['Bo Berg, Di Moss', 'Several people are called “Di Moss”.'],
  ['Bo', 'Nobody here is called “Bo”. Did you mean Bo Berg?'],
  ['Ada Lane', 'You cannot send kudos to yourself.'],
])('nobody is guessed from “%s”', async (to, error) => {
  const { status, text } = await ada.post('/home/kudo', { ...STYLE, message: 'Unsent', to })
  expect(status).toBe(400)
  expect(errorsIn(text)).toContain(error)
  expect(text).toContain('Unsent</textarea>')
  expect(await ada.messages()).not.toContain('Unsent')
})

test('a new kudo starts in another colour than the last', async () => {
  let last = 'YELLOW'
  for (let n = 0; n < 6; n++) {
    await cy.thank(bo, `Number ${n}`, { backgroundColor: last })
    const inputs = (await cy.get('/home/kudo')).text.match(/<input[^>]*"backgroundColor"[^>]*>/g)
    const [, next] = /value="(\w+)"/.exec(inputs.find((input) => input.includes('checked')))
    expect(next).not.toBe(last)
    last = next
  }
})
