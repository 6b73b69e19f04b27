import { setTimeout as sleep } from 'node:timers/promises'
import { type Company, MEASURABLE, openCompany } from './companies.ts'
import { EARLIER, EarlierApp } from './earlier.ts'
import { timed } from './http.ts'
import { collectedMemoryOf, memoryOf } from './memory.ts'
import { compare, report } from './table.ts'

const MAX_MB = 100

const view = ({ app, admin }: Company, path: string): Promise<number> =>
  timed(app.url + path, admin.cookie)

type Megabytes = Record<'at its peak' | 'after garbage collection', number>

async function megabytesOf({ app }: Company): Promise<Megabytes> {
  return {
    'at its peak': memoryOf(String(app.run.child.pid), 'VmHWM') / 2 ** 20,
    'after garbage collection': (await collectedMemoryOf(app.run)) / 1024,
  }
}

/** Starts it anew, and gives the slowest answer to `/ready` in its first minute. */
async function firstMinute(company: Company): Promise<number> {
  await company.app.stop()
  await company.app.start(MEASURABLE)
  const end = Date.now() + 60_000
  await view(company, '/home')
  let slowest = 0
  for (; Date.now() < end; await sleep(50))
    slowest = Math.max(slowest, await view(company, '/ready'))
  return slowest
}

/** The default view's time, while someone else's view of ten years is being read. */
async function behindAnother(company: Company): Promise<number> {
  const [, time] = await Promise.all([
    view(company, '/insights?from=2000-01-01'),
    sleep(200).then(() => view(company, '/insights')),
  ])
  return time
}

/** The large company's insights, a minute after a start. */
export async function insights(mongoUrl: string): Promise<void> {
  const ours = await openCompany(mongoUrl, 'large')
  const earlier = await openCompany(mongoUrl, 'large', {}, EarlierApp)
  const beside = async (
    work: string,
    measure: (company: Company) => Promise<number>,
    target?: { atMost: number },
  ): Promise<void> =>
    compare(work, await measure(ours), [EARLIER, await measure(earlier)], 'ms', target)

  const [wait, earlierWait] = await Promise.all([firstMinute(ours), firstMinute(earlier)])
  compare('Others wait, at worst in the first minute', wait, [EARLIER, earlierWait], 'ms')

  // Until it is asked for the year, the earlier one holds only a month.
  const withoutYear = await megabytesOf(earlier)
  await beside(
    'A year of insights at 500,000 kudos, a minute after a start',
    (company) => view(company, '/insights?days=365'),
    { atMost: 0.1 },
  )
  const withYear = await megabytesOf(ours)
  for (const when of ['at its peak', 'after garbage collection'] as const) {
    const added = withYear[when] - withoutYear[when]
    report(
      `Memory over ${EARLIER} before that view, ${when}`,
      `${added.toFixed(0)} MB, of ${withYear[when].toFixed(0)} MB`,
      `≤ ${MAX_MB} MB`,
      added <= MAX_MB,
    )
  }

  await beside('`/insights` while ten years are read', behindAnother)
  await Promise.all([ours, earlier].map(({ app }) => app[Symbol.asyncDispose]()))
}
