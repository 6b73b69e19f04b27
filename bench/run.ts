// npm run bench [-- PART…]. With BENCH_MONGO_URL, a replica set whose database is written as
// DATABASE, the seeded data is kept there for the next run.
import { rmSync } from 'node:fs'
import { scratchFolder } from '#test/support/basics.ts'
import { ReplicaSet } from '#test/support/database/replica-set.ts'
import { boards } from './boards.ts'
import { bulk } from './bulk.ts'
import { clone } from './clone.ts'
import { failover } from './failover.ts'
import { home } from './home.ts'
import { imports } from './imports.ts'
import { insights } from './insights.ts'
import { limits } from './limits.ts'
import { live } from './live.ts'
import { pages } from './pages.ts'
import { phone } from './phone.ts'
import { pictures } from './pictures.ts'
import { rush } from './rush.ts'
import { secrecy } from './secrecy.ts'
import { toMarkdown } from './table.ts'
import { weight } from './weight.ts'

const PARTS = {
  home,
  rush,
  live,
  bulk,
  weight,
  phone,
  pages,
  insights,
  boards,
  imports,
  pictures,
  limits,
  secrecy,
  failover,
  clone,
}
const asked = process.argv.slice(2)
if (!asked.every((name) => name in PARTS))
  throw new Error(`The parts are ${Object.keys(PARTS).join(', ')}.`)

const scratch = scratchFolder()
process.env.TEST_SCRATCH = scratch
const mongo = process.env.BENCH_MONGO_URL ? undefined : await ReplicaSet.start({ cacheGb: 3 })
try {
  for (const [name, run] of Object.entries(PARTS).filter(
    ([name]) => asked.length === 0 || asked.includes(name),
  )) {
    console.error(`Measuring: ${name}`)
    await run(mongo?.url('DATABASE') ?? String(process.env.BENCH_MONGO_URL))
  }
  console.log(toMarkdown())
} finally {
  await mongo?.stop()
  rmSync(scratch, { recursive: true, force: true })
}
process.exit()
