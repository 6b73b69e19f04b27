import { setTimeout as sleep } from 'node:timers/promises'
import { App } from '#test/support/app.ts'
import { type Company, MEASURABLE, openCompany, signIn } from './companies.ts'
import type { Crowd } from './crowd.ts'
import { EARLIER, EarlierApp } from './earlier.ts'
import { onSchedule, timed } from './http.ts'
import { compare, median, quantile, report } from './table.ts'

const PEOPLE = 5000
const SECONDS = 60
const RESTARTS = 3

type Side = Company & { name: string; Build: typeof App; cookies: string[]; crowd: Crowd }
type Return = { seconds: number; loads: number[] }

/** A whole company opens the feed in one minute, and later comes back after a restart. */
export async function rush(mongoUrl: string): Promise<void> {
  await using stack = new AsyncDisposableStack()
  const open = async (name: string, Build: typeof App): Promise<Side> => {
    const company = await openCompany(mongoUrl, 'rush', {}, Build)
    stack.use(company.app)
    const people = await signIn(company, PEOPLE)
    stack.defer(() => people.crowd.leave())
    return { name, Build, ...company, ...people }
  }
  const ours = await open('Kudos', App)
  const theirs = await open(EARLIER, EarlierApp)
  const [wait, earlierWait] = [await arrive(ours), await arrive(theirs)]
  compare('Their median wait', wait, [EARLIER, earlierWait], 'ms', { atMost: 0.1 })

  const mine: Return[] = []
  const earlier: Return[] = []
  for (let round = 0; round < RESTARTS; round++) {
    mine.push(await restart(ours))
    earlier.push(await restart(theirs))
  }
  const timeOf = (returns: Return[]): number => median(returns.map(({ seconds }) => seconds))
  compare('5,000 reconnect after a restart', timeOf(mine), [EARLIER, timeOf(earlier)], 's')
  const { missing } = ours.crowd
  report('Kudos missed by them', String(missing), 'none', missing === 0)
  const loads = mine.flatMap(({ loads }) => loads)
  report(
    '`/home` meanwhile',
    `median ${median(loads).toFixed(0)} ms, worst ${Math.max(...loads).toFixed(0)} ms`,
  )
}

/** Gives the median wait, from someone's arrival until their stream is open. */
async function arrive({ name, app, crowd, cookies }: Side): Promise<number> {
  const visit = async (n: number): Promise<number> => {
    const startedAt = performance.now()
    return crowd.arrive(cookies[n] ?? '').then(
      () => performance.now() - startedAt,
      () => Infinity,
    )
  }
  const [times] = await Promise.all([
    onSchedule(PEOPLE, SECONDS, visit),
    onSchedule(2 * SECONDS, SECONDS, () => crowd.post()),
  ])
  const sent = app.db.collection('kudos').find({ message: /~\d+~/ }).sort({ createdAt: 1, _id: 1 })
  crowd.excuseOlder(await sent.map(({ message }) => message).toArray())
  await crowd.settle()
  const failed = times.filter((time) => time === Infinity).length
  const [p50, p99] = [0.5, 0.99].map((share) => quantile(times, share).toFixed(0))
  report(
    `5,000 people open \`/home\` in a minute: ${name}`,
    `p50 ${p50} ms, p99 ${p99} ms, ${failed} failed, ${crowd.missing} kudos missed`,
    'none fails or misses one',
    failed + crowd.missing === 0,
  )
  return median(times)
}

/** Kudos are sent through a second instance while the readers' own is down. */
async function restart({ app, admin, Build, crowd }: Side): Promise<Return> {
  {
    await using other = await Build.start({ ...app.env, PORT: '0' })
    await app.stop()
    for (let n = 0; n < 10; n++) await crowd.post(other.url)
  }
  await app.start(MEASURABLE)
  await timed(`${app.url}/home`, admin.cookie)

  const startedAt = performance.now()
  let seconds = 0
  const back = crowd
    .reconnectAtOnce()
    .then(() => crowd.settle())
    .then(() => {
      seconds = (performance.now() - startedAt) / 1000
    })
  const loads = []
  for (; !seconds; await sleep(200)) loads.push(await timed(`${app.url}/home`, admin.cookie))
  await back
  return { seconds, loads }
}
