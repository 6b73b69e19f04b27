import { readStaffFile } from '#app/features/staff/read.server.ts'

/** A file's people as "first/last/department", and the rows that are left out as "name: reason". */
export async function readPeople(content, choices) {
  const list = await readStaffFile(Buffer.from(await content), choices)
  return {
    ...list,
    people: list.rows?.map(({ firstName, lastName, department }) =>
      [firstName, lastName, department].filter(Boolean).join('/'),
    ),
    emails: list.rows?.map(({ email }) => email),
    out: list.leftOut?.map(({ who, why }) => `${who.split(',')[0]}: ${why.split(' (')[0]}`),
  }
}
