import { backUp } from '#server/backup/back-up.ts'
import { verify } from '#server/backup/file.ts'
import { restore as restoreInto } from '#server/backup/restore.ts'
import { progress, withDatabase } from './context.ts'

export function backup(file: string): Promise<void> {
  return withDatabase(async (db) => {
    console.log(`Backed up ${await backUp(db, file, progress('Records'))} records to ${file}.`)
  })
}

export async function restore(file: string): Promise<void> {
  await verify(file)
  await withDatabase(async (db) => {
    console.log(
      `Restored ${await restoreInto(db, file, progress('Records'))} records from ${file}.`,
    )
  }, 'create')
}
