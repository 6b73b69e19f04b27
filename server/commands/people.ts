import { createReadStream } from 'node:fs'
import { buffer } from 'node:stream/consumers'
import { audit } from '#app/features/admin/audit.server.ts'
import { exportPeople } from '#app/features/export/people.server.ts'
import { applyPlan, planImport, summaryOf } from '#app/features/staff/plan.server.ts'
import { MAX_FILE_BYTES } from '#app/features/staff/staff.ts'
import { messageOf, OperatorError } from '#app/platform/operator-error.ts'
import { readStaffFile } from '#server/staff-reader.ts'
import { print, progress, withDatabase } from './context.ts'

export async function importPeople(file: string, { dryRun }: { dryRun?: boolean }): Promise<void> {
  // One byte past the limit is enough to refuse it.
  const bytes = await buffer(createReadStream(file, { end: MAX_FILE_BYTES })).catch(
    (error: unknown) => {
      throw new OperatorError(`${file} cannot be read: ${messageOf(error)}`)
    },
  )
  const { rows, faults } = await readStaffFile(bytes)
  if (!rows) throw new OperatorError([...faults, 'Nothing was imported.'].join('\n'))

  await withDatabase(async (db) => {
    const plan = await planImport(db, rows)
    if (dryRun) {
      for (const { isNew, ...person } of plan.changes) {
        console.log(
          [
            isNew ? 'new' : 'changed',
            person.email,
            person.firstName,
            person.lastName,
            person.department,
          ].join('\t'),
        )
      }
      return console.log(`Would import: ${summaryOf(plan)}. Nothing was written.`)
    }
    await applyPlan(db, plan, progress('People'))
    await audit(db, null, 'imported people:', { detail: summaryOf(plan) })
    console.log(`Imported: ${summaryOf(plan)}.`)
  }, 'create')
}

export function exportStaff(): Promise<void> {
  return withDatabase((db) => print(exportPeople(db)))
}
