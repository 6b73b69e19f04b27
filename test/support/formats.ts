import { readFileSync } from 'node:fs'
import { createDatabase } from '#app/platform/database/db.server.ts'
import { applyCollection } from '#server/database/apply-schema.ts'
import { setFormat } from '#server/database/migrate.ts'

/** An empty database with the validators and indexes that the release of that format gave it. */
export async function openFormat(format, url) {
  const db = createDatabase(url)
  const specs = JSON.parse(readFileSync(`test/fixtures/format-${format}.schema.json`, 'utf8'))
  await Promise.all(specs.map((spec) => applyCollection(db.$mongo, spec)))
  await setFormat(db, format)
  return db
}
