import { setTimeout as sleep } from 'node:timers/promises'
import { SORTS, toCursor } from '#app/features/feed/query.ts'
import { type Company, openCompany } from './companies.ts'
import { timed } from './http.ts'
import { compare, median } from './table.ts'

const ROUNDS = 25
const STARTS = 7
const SEARCHES = {
  common: 'thank',
  rare: '',
  'part of a word': 'unipe',
  'two words': 'atlas launch',
  Japanese: 'ありがとう',
  'no hit': 'qzxqzx',
}

const NAMES = [
  'a',
  'x',
  'li',
  'maya',
  'okaf',
  'ndqvi',
  'maya okafor',
  'Muller, Jurgen',
  '田',
  '佐藤',
  'qz',
  'qzxqzx',
]
const ZONES = Intl.supportedValuesOf('timeZone')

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
  const paths = new Map([
    ['insights', '/insights'],
    ['new period', '/insights?tz=ZONE'],
  ])
  for (const search of NAMES)
    paths.set(`team: ${search}`, `/home/people?${new URLSearchParams({ search })}`)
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

/** For each company, the median time of a page that is asked for three seconds after a start. */
async function firstViews(companies: Company[], path: string): Promise<number[]> {
  const times = companies.map((): number[] => [])
  for (let round = 0; round < STARTS; round++) {
    for (const [size, { app, admin }] of companies.entries()) {
      await app.stop()
      await app.start()
      await sleep(3000)
      await timed(`${app.url}/home`, admin.cookie)
      times[size]?.push(await timed(app.url + path, admin.cookie))
    }
  }
  return times.map(median)
}

/** Every page at both sizes, in turn. Each row gives the worst case of its kind. */
export async function pages(mongoUrl: string): Promise<void> {
  const companies = [await openCompany(mongoUrl, 'usual'), await openCompany(mongoUrl, 'large')]
  const paths = await Promise.all(companies.map(pathsOf))
  const times = new Map([...(paths[0]?.keys() ?? [])].map((name) => [name, [[], []] as number[][]]))
  for (let round = 0; round < ROUNDS + 3; round++) {
    for (const [name, samples] of times) {
      for (const [size, { app, admin }] of companies.entries()) {
        const path = paths[size]?.get(name)?.replace('ZONE', ZONES[10 * round] ?? '')
        samples[size]?.push(await timed(app.url + path, admin.cookie))
      }
    }
  }

  const ms = (name: string, size: number): number => median(times.get(name)?.[size]?.slice(3) ?? [])
  const worst = (kind: RegExp, score: (name: string) => number): string =>
    [...times.keys()].filter((name) => kind.test(name)).sort((a, b) => score(b) - score(a))[0] ?? ''
  for (const [kind, pattern] of Object.entries({
    '9 views and sorts': /^(everyone|received|sent)/,
    '3 deep pages': /^page/,
    '18 searches': /^search/,
    '12 searches of the team': /^team/,
  })) {
    const name = worst(pattern, (name) => ms(name, 1) / ms(name, 0))
    compare(`Large, worst of ${kind} (${name})`, ms(name, 1), ['usual size', ms(name, 0)], 'ms', {
      atMost: 1.5,
    })
  }
  const atBothSizes = (work: string, [usual = 0, large = 0]: number[] = []): void =>
    compare(`Large, ${work}`, large, ['usual size', usual], 'ms', { atMost: 1.5 })
  atBothSizes('`/insights`', [ms('insights', 0), ms('insights', 1)])
  atBothSizes('its first view in a time zone', [ms('new period', 0), ms('new period', 1)])
  atBothSizes('its first view after a start', await firstViews(companies, '/insights'))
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
