import { SORTS, toCursor } from '#app/features/feed/query.ts'
import { type Company, openCompany } from './companies.ts'
import { timed } from './http.ts'
import { compare, median } from './table.ts'

const ROUNDS = 25
const SEARCHES = {
  common: 'thank',
  rare: '',
  'part of a word': 'unipe',
  'two words': 'atlas launch',
  Japanese: 'ありがとう',
  'no hit': 'qzxqzx',
}

/** A ticket number that few kudos hold. */
async function rareWord({ app }: Company): Promise<string> {
  return (await app.db.collection('words').findOne({ text: /^2\d{4}$/ }, { sort: { text: 1 } }))
    ?.text
}

async function page100({ admin }: Company, sort: string): Promise<string> {
  let cursor = ''
  for (let page = 1; page < 100; page++)
    cursor = toCursor(
      JSON.parse((await admin.get(`/home/feed?sort=${sort}&cursor=${cursor}`)).text).until,
    )
  return cursor
}

async function pathsOf(company: Company): Promise<Map<string, string>> {
  const paths = new Map([['insights', '/insights']])
  for (const sort of SORTS) {
    for (const view of ['everyone', 'received', 'sent'])
      paths.set(`${view}, by ${sort}`, `/home?view=${view}&sort=${sort}`)
    paths.set(`page 100, by ${sort}`, `/home?sort=${sort}&cursor=${await page100(company, sort)}`)
    for (const [name, filter] of Object.entries(SEARCHES)) {
      paths.set(
        `search: ${name}, by ${sort}`,
        `/home?${new URLSearchParams({ sort, filter: filter || (await rareWord(company)) })}`,
      )
    }
  }
  return paths
}

/** Every page at both sizes, in turn. Each row gives the worst case of its kind. */
export async function pages(mongoUrl: string): Promise<void> {
  const companies = [await openCompany(mongoUrl, 'usual'), await openCompany(mongoUrl, 'large')]
  const paths = await Promise.all(companies.map(pathsOf))
  const times = new Map([...(paths[0]?.keys() ?? [])].map((name) => [name, [[], []] as number[][]]))
  for (let round = 0; round < ROUNDS + 3; round++) {
    for (const [name, samples] of times) {
      for (const [size, { app, admin }] of companies.entries())
        samples[size]?.push(await timed(app.url + paths[size]?.get(name), admin.cookie))
    }
  }

  const ms = (name: string, size: number): number => median(times.get(name)?.[size]?.slice(3) ?? [])
  const worst = (kind: RegExp, score: (name: string) => number): string =>
    [...times.keys()].filter((name) => kind.test(name)).sort((a, b) => score(b) - score(a))[0] ?? ''
  for (const [kind, pattern] of Object.entries({
    '9 views and sorts': /^(everyone|received|sent)/,
    '3 deep pages': /^page/,
    '18 searches': /^search/,
  })) {
    const name = worst(pattern, (name) => ms(name, 1) / ms(name, 0))
    compare(`Large, worst of ${kind} (${name})`, ms(name, 1), ['usual size', ms(name, 0)], 'ms', {
      atMost: 1.5,
    })
  }
  compare('Large, `/insights`', ms('insights', 1), ['usual size', ms('insights', 0)], 'ms', {
    atMost: 1.5,
  })
  const [usual = 0, large = 0] = times.get('insights')?.map(([first = 0]) => first) ?? []
  compare('Large, `/insights`, first view of a period', large, ['usual size', usual], 'ms', {
    atMost: 1.5,
  })
  for (const [size, label] of ['Usual', 'Large'].entries()) {
    const name = worst(/^search/, (name) => ms(name, size))
    compare(
      `${label}, slowest ${name}`,
      ms(name, size),
      ['plain feed', ms('everyone, by date', size)],
      'ms',
      { atMost: 2 },
    )
  }

  await Promise.all(companies.map(({ app }) => app[Symbol.asyncDispose]()))
}
