export const MAX_FILE_BYTES = 10 * 2 ** 20
export const MAX_UNPACKED_BYTES = 50 * 2 ** 20
export const MAX_ROWS = 50_000

/** With no `department`, the file has no such column. An empty one clears it. */
export type StaffRow = { email: string; firstName: string; lastName: string; department?: string }

/** The rows, or everything that is wrong with them. */
export type StaffList =
  { rows: StaffRow[]; faults?: undefined } | { rows?: undefined; faults: string[] }

/** The file as a whole cannot be used. */
export class Unreadable extends Error {}

/** A file's cells as text, with rows counted as a spreadsheet counts them. */
export type Table = string[][]
