import { expect, test } from 'vitest'
import { until } from '#test/support/basics.ts'
import { userDocument } from '#test/support/fixtures.ts'
import { signedInAs } from '#test/support/sessions.ts'
import { sharedApp } from '#test/support/shared-app.ts'

const app = await sharedApp()
const [ada, bo] = [await app.member('Ada'), await app.member('Bo')]
const crowd = Array.from({ length: 300 }, (_, n) => userDocument(`P${n}`))
await app.db.collection('users').insertMany(crowd)

test('counts stay exact when 300 reactions arrive together, each of them twice', async () => {
  const id = await ada.thank(bo, 'Popular')
  const people = await signedInAs(app, crowd)
  using stream = await bo.listen()
  const react = (person, on) => person.post(`/kudos/${id}/reactions`, { emoji: 'CLAP', on })
  const answers = await Promise.all([...people, ...people].map((person) => react(person, 'true')))
  expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([302]))
  await Promise.all(people.slice(0, 50).map((person) => react(person, 'false')))

  const reactions = () => stream.events.filter(({ modelName }) => modelName === 'Reaction')
  await until(() => reactions().length === 350)
  expect(reactions().at(-1).activity.reactions).toMatchObject([{ emoji: 'CLAP', count: 250 }])
  expect((await bo.feed())[0].activity.reactions).toMatchObject([{ count: 250 }])
})
