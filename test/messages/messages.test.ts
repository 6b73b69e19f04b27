import { expect, test } from 'vitest'
import { until } from '#test/support/basics.ts'
import { textOf } from '#test/support/client.ts'
import { byId, kudoDocument } from '#test/support/fixtures.ts'
import { sharedApp } from '#test/support/shared-app.ts'

const app = await sharedApp()
const people = []
for (const name of ['Ada Lane', 'Bo Berg', 'Cy Dunn', 'Di Moss', 'Di Moss', '太郎 田中'])
  people.push(await app.member(name))
const [ada, bo, cy, di, otherDi, taro] = people

/** Each link of the messages on a kudo's page, as its text and where it leads. */
async function linksOn(id) {
  const messages = (await bo.get(`/kudos/${id}`)).text
    .match(/<p dir="auto" class="message.*?<\/p>/gs)
    .join()
  return [...messages.matchAll(/<a [^>]*?href="(.*?)".*?>(.*?)<\/a>/g)].map(([, to, text]) => [
    textOf(text),
    textOf(to),
  ])
}
const told = async (member) =>
  textOf((await member.get('/notifications')).text).match(/\w+ \w+ mentioned you/g) ?? []
/** Notifications are made in order, so once this one is there, so are those before it. */
const settle = async () => {
  const kudoId = byId(await ada.thank(bo, `Marker ${Math.random()}`))._id
  await cy.post(`/kudos/${kudoId}/comments`, { message: 'Marker' })
  await until(
    async () => (await app.db.collection('notifications').countDocuments({ kudoId })) === 3,
  )
}

test('http and https addresses are links, without what stands around them, and the text stays plain', async () => {
  const url = 'https://wiki.example.com/launch?x=1&y=2'
  const message = `Thanks for ${url}. (http://a.example/b_(c)) javascript:alert(1) www.example.com :tada:`
  const id = await ada.thank(bo, message)
  expect(await linksOn(id)).toEqual([url, 'http://a.example/b_(c)'].map((it) => [it, it]))
  expect((await app.db.collection('kudos').findOne(byId(id))).message).toBe(message)
})

test('a whole name after @ is a mention, and of two namesakes only the one who was picked', async () => {
  const message = '@cy dunn’s idea, @田中太郎さん, @Di Moss, @Cy, x@Ada Lane'
  const [cyLink, taroLink] = [
    ['@cy dunn', `/people/${cy.id}`],
    ['@田中太郎', `/people/${taro.id}`],
  ]
  expect(await linksOn(await ada.thank(bo, message))).toEqual([cyLink, taroLink])
  expect(await linksOn(await ada.thank(bo, '@Di Moss', { mentionIds: otherDi.id }))).toEqual([
    ['@Di Moss', `/people/${otherDi.id}`],
  ])
  await settle()
  expect([await told(cy), await told(otherDi), await told(di)]).toEqual([
    ['Ada Lane mentioned you'],
    ['Ada Lane mentioned you'],
    [],
  ])

  const old = kudoDocument(ada, bo, '@Cy Dunn, from before')
  await app.db.collection('kudos').insertOne(old)
  expect(await linksOn(old._id)).toEqual([])
})

test('nobody is told of a kudo that they may not see, or no longer may', async () => {
  const secret = await ada.thank(bo, 'With @Di Moss', { isPrivate: 'on', mentionIds: di.id })
  await bo.post(`/kudos/${secret}/comments`, { message: 'Yes, @Di Moss', mentionIds: di.id })
  const id = await ada.thank(bo, 'Open for now')
  await bo.post(`/kudos/${id}/comments`, { message: 'Look, @Di Moss', mentionIds: di.id })
  await settle()
  expect(await told(di)).toEqual(['Bo Berg mentioned you'])

  await ada.post(`/kudos/${id}/edit`, {
    ...kudoDocument(ada, bo).style,
    message: 'Closed',
    isPrivate: 'on',
  })
  await settle()
  expect(await app.db.collection('notifications').countDocuments({ userId: byId(di.id)._id })).toBe(
    0,
  )
})

test('an edited comment says so, tells whom it newly mentions, and keeps a renamed mention', async () => {
  const id = await ada.thank(bo, 'Discussed')
  await bo.post(`/kudos/${id}/comments`, { message: 'With @Cy Dunn' })
  await cy.post('/home/profile', { firstName: 'Cyril', lastName: 'Dunn' })
  const { newestComment } = (await bo.feed()).find((card) => card.id === id).activity
  using stream = await ada.listen()
  await bo.post(`/kudos/${id}/comments/${newestComment.id}/edit`, {
    message: 'With @Cy Dunn and @田中太郎',
  })

  await stream.find(({ activity }) => activity?.newestComment?.spans.length === 2)
  expect((await linksOn(id)).map(([, to]) => to)).toEqual(
    [cy, taro].map((it) => `/people/${it.id}`),
  )
  expect(textOf((await ada.get(`/kudos/${id}`)).text)).toContain('· edited')
  await settle()
  expect(await told(taro)).toContain('Bo Berg mentioned you')

  await ada.post(`/admin/people/${taro.id}/delete`)
  await until(async () => (await linksOn(id)).length === 1)
})
