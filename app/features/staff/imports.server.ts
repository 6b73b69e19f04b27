import { gunzipSync, gzipSync } from 'node:zlib'
import { audit } from '#app/features/admin/audit.server.ts'
import type { Services } from '#app/platform/context.server.ts'
import type { Database, Row } from '#app/platform/database/db.server.ts'
import { found, requireId } from '#app/platform/http/responses.server.ts'
import { keepConsuming, type Running } from '#app/platform/jobs/consumer.server.ts'
import { applyPlan, type Plan, planImport, summaryOf } from './plan.server.ts'
import type { StaffRow } from './staff.ts'

/** Keeps checked rows for a day, so that any instance can show and run them. Gives the import's ID. */
export async function stageImport(
  db: Database,
  adminId: string,
  rows: StaffRow[],
): Promise<string> {
  const { _id } = await db.importFiles.create({
    rows: gzipSync(JSON.stringify(rows), { level: 1 }),
  })
  await db.imports.create({ _id, adminId, state: 'PREVIEW', percent: 0, summary: null })
  return _id
}

export async function requireImport(
  db: Database,
  adminId: string,
  id?: string,
): Promise<Row<'Import'>> {
  return found(await db.imports.where({ _id: requireId(id), adminId }).first())
}

export async function planOf(db: Database, id: string): Promise<Plan> {
  const file = await db.importFiles.where({ _id: id }).first()
  return planImport(db, file ? JSON.parse(gunzipSync(file.rows).toString()) : [])
}

export async function confirmImport(db: Database, id: string): Promise<void> {
  await db.imports.where({ _id: id, state: 'PREVIEW' }).update({ state: 'RUNNING' })
}

/** Runs each confirmed import. One that a crash cuts short is finished by the next instance. */
export function startImporter(services: Services): Promise<Running> {
  const { db, pulse } = services
  const runAll = async (): Promise<void> => {
    for (const job of await db.imports.where({ state: 'RUNNING' }).all()) await run(db, job)
  }
  return keepConsuming(
    {
      name: 'import-staff',
      open: (name) =>
        pulse.import.stream({
          name,
          update: { after: { state: 'RUNNING' } },
          onHistoryLost: runAll,
        }),
      handle: runAll,
    },
    services,
  )
}

async function run(db: Database, { _id, adminId, summary }: Row<'Import'>): Promise<void> {
  const job = db.imports.where({ _id })
  const plan = await planOf(db, _id)
  summary ??= summaryOf(plan)
  await job.update({ summary })
  await applyPlan(db, plan, (done, total) =>
    job.update({ percent: Math.floor((100 * done) / total) }),
  )
  await audit(db, adminId, 'imported people:', { detail: summary })
  await job.update({ state: 'DONE' })
  await db.importFiles.where({ _id }).delete()
}
