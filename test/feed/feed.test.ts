import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { toCursor } from '#app/features/feed/query.ts'
import { leadingNameOf, nameOf } from '#app/lib/person/person.ts'
import { fold } from '#app/platform/text.ts'
import { until } from '#test/support/basics.ts'
import { textOf } from '#test/support/client.ts'
import { byId, kudoDocument } from '#test/support/fixtures.ts'
import { HostedApp } from '#test/support/hosted-app.ts'
import { sharedApp } from '#test/support/shared-app.ts'

describe('a small team', async () => {
  const app = await sharedApp()
  const zed = await app.member('Zed Young')
  const celine = await app.member("Céline O'Connor")
  const lukasz = await app.member('Łukasz Weiß')
  const adam = await app.member('adam smith')
  await celine.thank(zed, 'Ported the C++ importer (all of it) for $5', { emoji: 'THUMBSUP' })
  await lukasz.thank(zed, 'いつも丁寧なレビューに感謝しています', { emoji: 'HANDSUP' })
  await adam.thank(celine, 'Internationalisation matters', { emoji: 'THUMBSUP' })
  await zed.thank(adam, 'Regex .* is not magic 🎉', { emoji: 'HANDSUP' })
  const starts = async (query) => (await zed.messages(query)).map((message) => message.slice(0, 3))

  test.each([
    [{}, ['Reg', 'Int', 'いつも', 'Por']],
    [{ view: 'received' }, ['いつも', 'Por']],
    [{ view: 'sent' }, ['Reg']],
    [{ sort: 'sender' }, ['Int', 'Por', 'いつも', 'Reg']],
    [{ sort: 'emoji' }, ['Reg', 'いつも', 'Int', 'Por']],
    [{ filter: 'celine' }, ['Int', 'Por']],
    [{ filter: 'celine', view: 'received' }, ['Por']],
    [{ filter: 'o’connor' }, ['Int', 'Por']],
    [{ filter: 'LUKASZ weiss' }, ['いつも']],
    [{ filter: 'c++' }, ['Por']],
    [{ filter: '(' }, ['Por']],
    [{ filter: '.*' }, ['Reg']],
    [{ filter: '$5' }, ['Por']],
    [{ filter: '🎉' }, ['Reg']],
    [{ filter: 'ternationalisatio' }, ['Int']],
    [{ filter: 'ternationalisatix' }, []],
    [{ filter: 'レビュー' }, ['いつも']],
    [{ filter: '謝' }, ['いつも']],
    [{ filter: 'zed importer' }, ['Por']],
    [{ filter: 'adam importer' }, []],
    [{ filter: 'is:public' }, []],
    [{ filter: '\0 \\' }, []],
  ])('%j gives %j', async (query, expected) => expect(await starts(query)).toEqual(expected))

  test('the team is everyone else, by first name, after those who are suggested', async () => {
    const text = textOf((await zed.get('/home')).text)
    expect(text).toMatch(
      /Suggested AS adam smith ŁW Łukasz Weiß Everyone else CO Céline O'Connor Recent/,
    )
    const { people } = JSON.parse((await zed.get('/home/people')).text)
    expect(people.map(({ firstName }) => firstName)).toEqual(['adam', 'Céline', 'Łukasz'])
    expect(textOf((await zed.get('/home?people=luk')).text)).toMatch(
      /Thank a teammate ŁW Łukasz Weiß Recent/,
    )
  })

  test('what the plain driver writes is found, and what it rewrites is found anew', async () => {
    const kudo = kudoDocument(adam, zed, 'Xylophone lessons')
    await app.db.collection('kudos').insertOne(kudo)
    expect(await starts({ view: 'received' })).toContain('Xyl')
    await expect.poll(() => starts({ filter: 'xylo adam' })).toEqual(['Xyl'])
    await app.db
      .collection('kudos')
      .updateOne(byId(kudo._id), { $set: { message: 'Quartz clocks' } })
    await expect.poll(() => starts({ filter: 'quartz' })).toEqual(['Qua'])
    await expect
      .poll(() => app.db.collection('words').countDocuments({ text: 'xylophone' }))
      .toBe(0)
  })
})

describe('the demo team', async () => {
  const app = new HostedApp()
  const demo = await app.command('demo', '--people', '80', '--kudos', '3000')
  app.url = (await sharedApp(app.env)).url
  const me = app.guest()
  await me.logIn(/Email: (\S+)/.exec(demo.stdout)[1], /Password: (\S+)/.exec(demo.stdout)[1])
  const people = new Map(
    (await app.db.collection('users').find().toArray()).map((user) => [String(user._id), user]),
  )
  me.id = [...people.keys()].find((id) => people.get(id).role === 'ADMIN')

  const page = async (query) =>
    JSON.parse((await me.get(`/home/feed?${new URLSearchParams(query)}`)).text)
  async function walk(query, pages, between = async () => {}) {
    const ids = []
    let cursor = ''
    for (let n = 0; n < pages; n++) {
      const { cards, until } = await page({ ...query, cursor })
      ids.push(...cards.map(({ id }) => id))
      if (!until) break
      cursor = toCursor(until)
      await between()
    }
    return ids
  }

  const all = (
    await app.db.collection('kudos').find().sort({ createdAt: -1, _id: -1 }).toArray()
  ).map((kudo) => {
    const parties = [String(kudo.senderId), ...kudo.recipientIds]
    const persons = parties.map(
      (id) => people.get(id) ?? { firstName: 'Former', lastName: 'member' },
    )
    const names = persons.map(nameOf)
    const groups = {
      date: '',
      sender: fold(leadingNameOf(persons[0])),
      emoji: kudo.style.emoji,
    }
    return {
      id: String(kudo._id),
      text: fold([kudo.message, ...names].join('\n')),
      groups,
      isVisible: !kudo.isPrivate || parties.includes(me.id),
    }
  })
  const expected = (filter, sort) =>
    all
      .filter(
        ({ text, isVisible }) =>
          isVisible &&
          fold(filter)
            .split(/\s+/)
            .every((term) => text.includes(term)),
      )
      .sort((a, b) => Buffer.compare(Buffer.from(a.groups[sort]), Buffer.from(b.groups[sort])))
      .map(({ id }) => id)

  test('any search and sort gives what a scan of everything gives', async () => {
    const fragment = fc
      .tuple(fc.constantFrom(...all.slice(0, 300)), fc.nat(200), fc.integer({ min: 1, max: 16 }))
      .map(([{ text }, at, length]) =>
        [...text]
          .slice(at % [...text].length)
          .slice(0, length)
          .join(''),
      )
    const property = fc.asyncProperty(
      fragment,
      fc.constantFrom('date', 'sender', 'emoji'),
      async (filter, sort) => {
        expect(await walk({ filter, sort }, 2)).toEqual(expected(filter, sort).slice(0, 40))
      },
    )
    await fc.assert(property, { seed: 3, numRuns: 25 })
  })

  test('every view, sort and search reads little more than its page, and never a whole collection', async () => {
    await app.db.command({ profile: 2 })
    for (const sort of ['date', 'sender', 'emoji']) {
      for (const query of [
        {},
        { view: 'sent' },
        { view: 'received' },
        { filter: 'thank' },
        { filter: 'uniper' },
        { filter: 'ありがとう' },
        { filter: 'qqq' },
      ]) {
        await walk({ ...query, sort }, 2)
      }
    }
    await app.db.command({ profile: 0 })
    const reads = await app.db
      .collection('system.profile')
      .find({ ns: /\.(kudos|words|users|reactions)$/, planSummary: { $exists: true } })
      .toArray()
    expect(reads.length).toBeGreaterThan(60)
    const wasteful = reads.filter(
      ({ planSummary, docsExamined }) => planSummary === 'COLLSCAN' || docsExamined > 250,
    )
    expect(
      wasteful.map(
        ({ planSummary, docsExamined, command }) =>
          `${planSummary} ${docsExamined} ${JSON.stringify(command)}`,
      ),
    ).toEqual([])
  })

  test('the demo is the same each time, and refuses a database with data @slow', async () => {
    const [one, two] = [new HostedApp(), new HostedApp()]
    await Promise.all([one, two].map((each) => each.command('demo', '--kudos', '100')))
    const dump = (app) =>
      app.db
        .collection('kudos')
        .find({}, { projection: { createdAt: 0, editedAt: 0 } })
        .toArray()
    expect(await dump(one)).toEqual(await dump(two))
    expect(await one.command('demo')).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining('empty database'),
    })
  })

  test.each(['date', 'sender', 'emoji'])(
    'paging by %s has no repeat or gap while kudos arrive',
    async (sort) => {
      const other = { id: [...people.keys()].find((id) => id !== me.id) }
      const known = new Set(all.map(({ id }) => id))
      const ids = await walk({ sort }, 8, () => me.thank(other, 'Meanwhile'))
      const old = ids.filter((id) => known.has(id))
      expect(new Set(ids).size).toBe(160)
      expect(old).toEqual(expected('', sort).slice(0, old.length))
    },
  )

  test('kudos of the same millisecond page in order', async () => {
    const createdAt = new Date()
    const kudos = Array.from({ length: 45 }, () =>
      kudoDocument(me, me, 'Simultaneous', { createdAt }),
    )
    await app.db.collection('kudos').insertMany(kudos)
    await until(
      async () =>
        (await app.db.collection('kudos').countDocuments({ keys: 'simultaneous' })) === 45,
    )
    expect(await walk({ filter: 'simultaneous' }, 9)).toEqual(
      kudos.map(({ _id }) => String(_id)).reverse(),
    )
  })
})
