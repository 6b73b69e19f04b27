import { App } from '#test/support/app.ts'
import { type Company, openCompany, signIn } from './companies.ts'
import { EARLIER, EarlierApp } from './earlier.ts'
import { requestsPerSecond } from './http.ts'
import { compare, median } from './table.ts'

const ROUNDS = 5
const SECONDS = 5

/**
 * `/home` a second while kudos are written: this build, the earlier one, and this with two workers.
 */
export async function home(mongoUrl: string): Promise<void> {
  const ours = await openCompany(mongoUrl, 'home')
  const theirs = await openCompany(mongoUrl, 'home', {}, EarlierApp)
  await using app = ours.app
  await using earlier = theirs.app
  const [one, before] = await inTurn(ours, theirs)
  compare('`/home` a second, with 2 kudos a second', one, [EARLIER, before], '/s', { atLeast: 2 })
  await earlier.stop()

  await using cluster = await App.start({ ...app.env, PORT: '0', KUDOS_WORKERS: '2' })
  const [two, alone] = await inTurn({ ...ours, app: cluster }, ours)
  compare('The same with two workers', two, ['one process', alone], '/s')
}

/** The first two rounds warm up. */
async function inTurn(first: Company, second: Company): Promise<[number, number]> {
  const measures = [await measureOf(first), await measureOf(second)]
  const rates: [number[], number[]] = [[], []]
  for (let round = 0; round < 2 + ROUNDS; round++)
    for (const [n, measure] of measures.entries()) rates[n]?.push(await measure())
  return [median(rates[0].slice(2)), median(rates[1].slice(2))]
}

async function measureOf(company: Company): Promise<() => Promise<number>> {
  const { cookies, crowd } = await signIn(company, 2000)
  return async () => {
    const rate = requestsPerSecond(`${company.app.url}/home`, cookies, SECONDS)
    await crowd.broadcast(2, SECONDS)
    return rate
  }
}
