import { setTimeout as sleep } from 'node:timers/promises'
import type { Run } from '#test/support/app.ts'
import { type Company, openCompany, signIn } from './companies.ts'
import { Crowd } from './crowd.ts'
import { timed } from './http.ts'
import { collectedMemoryOf } from './memory.ts'
import { startPeer } from './peers.ts'
import { compare, median, quantile, report } from './table.ts'

const READERS = 5000
const ROUNDS = 3

/** Fills a crowd, after a warm-up, and gives the server's growth for each reader in KB. */
async function fill(crowd: Crowd, run: Run): Promise<number> {
  await crowd.growTo(500)
  await crowd.broadcast(20, 1)
  crowd.leave()
  await sleep(500)
  const before = await collectedMemoryOf(run)
  await crowd.growTo(READERS)
  return ((await collectedMemoryOf(run)) - before) / READERS
}

export async function live(mongoUrl: string): Promise<void> {
  const company = await openCompany(mongoUrl, 'live')
  await using stack = new AsyncDisposableStack()
  stack.use(company.app)
  const { crowd: ours } = await signIn(company, READERS)
  await beside(company, ours, mongoUrl.replace('DATABASE', 'bench_peers'))

  await ours.growTo(2 * READERS)
  const times = await ours.broadcast(2, 5)
  report(
    '10,000 readers, 2 kudos a second',
    `p50 ${quantile(times, 0.5).toFixed(0)} ms, ${ours.missing} missing`,
    'none missing',
    ours.missing === 0,
  )
  ours.leave()
}

async function beside({ app }: Company, ours: Crowd, peersUrl: string): Promise<void> {
  using io = await startPeer('broadcast', ['socket.io', peersUrl])
  using plain = await startPeer('broadcast', ['floor', peersUrl])
  const socketIo = new Crowd({ url: io.url, postPath: '/', cookies: [], isWebSocket: true })
  const floor = new Crowd({ url: plain.url, postPath: '/', cookies: [] })
  const [memory, theirs] = [
    await fill(ours, app.run),
    await fill(socketIo, io.run),
    await fill(floor, plain.run),
  ]

  const signIns = async (): Promise<number[]> => {
    const logIn = (n: number): Promise<number> =>
      timed(`${app.url}/login`, '', {
        _action: 'login',
        email: `demo${n + 1}@example.com`,
        password: 'thank-you',
      })
    return (
      await Promise.all([ours.broadcast(2, 5), ...Array.from({ length: 20 }, (_, n) => logIn(n))])
    )[0]
  }
  const runs = {
    ours2: () => ours.broadcast(2, 5),
    io2: () => socketIo.broadcast(2, 5),
    floor2: () => floor.broadcast(2, 5),
    signIns,
    ours50: () => ours.broadcast(50, 4),
    io50: () => socketIo.broadcast(50, 4),
    floor50: () => floor.broadcast(50, 4),
  }
  const results: { name: string; p50: number; p99: number }[] = []
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, run] of Object.entries(runs)) {
      const times = await run()
      results.push({ name, p50: quantile(times, 0.5), p99: quantile(times, 0.99) })
      await sleep(500)
    }
  }

  const of = (name: keyof typeof runs, p: 'p50' | 'p99'): number =>
    median(results.filter((each) => each.name === name).map((each) => each[p]))
  compare(
    'A lone kudo to 5,000 readers (2 a second), p50',
    of('ours2', 'p50'),
    ['Socket.IO', of('io2', 'p50')],
    'ms',
    { atMost: 1 },
  )
  compare('The same, p99', of('ours2', 'p99'), ['Socket.IO', of('io2', 'p99')], 'ms', { atMost: 1 })
  compare('The same, p50', of('ours2', 'p50'), ['the floor', of('floor2', 'p50')], 'ms', {
    atMost: 1.25,
  })
  compare(
    'The same while 20 people sign in, p99',
    of('signIns', 'p99'),
    ['without them', of('ours2', 'p99')],
    'ms',
    { atMost: 2 },
  )
  compare(
    '5,000 readers, 50 kudos a second, p99',
    of('ours50', 'p99'),
    ['Socket.IO', of('io50', 'p99')],
    'ms',
    { atMost: 0.07 },
  )
  compare('The same, p50', of('ours50', 'p50'), ['the floor', of('floor50', 'p50')], 'ms', {
    atMost: 1.25,
  })
  report('Deliveries missing in all of those', String(ours.missing), 'none', ours.missing === 0)
  compare('Server memory for each reader', memory, ['Socket.IO', theirs], 'KB', { atMost: 1 })
  for (const crowd of [socketIo, floor]) crowd.leave()
}
