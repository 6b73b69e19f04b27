import { App, type Env } from '#test/support/app.ts'
import type { Client } from '#test/support/client.ts'

export const SIZES = {
  usual: [2000, 50_000],
  large: [20_000, 500_000],
  live: [2000, 2000],
  limits: [2000, 50_000],
}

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
): Promise<Company> {
  const app = new App({
    DATABASE_URL: mongoUrl.replace('DATABASE', `bench_${size}`),
    LOG_LEVEL: 'warn',
    ...env,
  })
  const [people, kudos] = SIZES[size]
  if (size === 'live' || size === 'limits') await app.db.dropDatabase()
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
