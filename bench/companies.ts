import { App, type Env } from '#test/support/app.ts'
import type { Client } from '#test/support/client.ts'
import { signedInAs } from '#test/support/sessions.ts'
import { Crowd } from './crowd.ts'

export const SIZES = {
  usual: [2000, 50_000],
  large: [20_000, 500_000],
  live: [2000, 2000],
  limits: [2000, 50_000],
  home: [2000, 50_000],
  rush: [5000, 50_000],
}

/** These are made anew for each run. */
const WRITTEN_TO = ['live', 'limits', 'home', 'rush']

/** Makes a process collect its garbage and print its memory when it is sent SIGUSR2. */
export const MEASURABLE = [
  '--expose-gc',
  '--import',
  "data:text/javascript,process.on('SIGUSR2',()=>{gc({flavor:'last-resort'});console.log('rss',process.memoryUsage.rss())})",
]

export type Company = { app: App; admin: Client }

/** The production server on demo data. A database that has its data already is used as it is. */
export async function openCompany(
  mongoUrl: string,
  size: keyof typeof SIZES,
  env: Env = {},
  Build = App,
): Promise<Company> {
  const app = new Build({
    DATABASE_URL: mongoUrl.replace('DATABASE', `bench_${size}_${Build.name}`),
    LOG_LEVEL: 'warn',
    ...env,
  })
  const [people, kudos] = SIZES[size]
  if (WRITTEN_TO.includes(size)) await app.db.dropDatabase()
  if (!(await app.db.collection('users').findOne())) {
    console.error(`Seeding ${people} people and ${kudos} kudos…`)
    const { code, stderr } = await app.command(
      'demo',
      '--people',
      String(people),
      '--kudos',
      String(kudos),
    )
    if (code !== 0) throw new Error(stderr)
  }
  await app.start(MEASURABLE)
  const admin = app.guest()
  await admin.logIn('demo@example.com', 'thank-you')
  return { app, admin }
}

/** So many sessions, dealt out among the company's people, and a crowd that reads with them. */
export async function signIn(
  { app }: Company,
  count: number,
): Promise<{ cookies: string[]; crowd: Crowd }> {
  const users = await app.db.collection('users').find().toArray()
  const dealt = Array.from({ length: Math.ceil(count / users.length) }, () => users).flat()
  const cookies = (await signedInAs(app, dealt.slice(0, count))).map(({ cookie }) => cookie)
  const postPath = `/home/kudo/${users[1]?._id}`
  return { cookies, crowd: new Crowd({ url: app.url, postPath, cookies }) }
}
