import type { Column } from './column.server.ts'
import type { DateStyle } from './dates.server.ts'
import type { Field } from './staff.ts'

/** How the rows of one file are read. Kudos's own export is taken word for word. */
export type Layout = Record<Field, Column[]> & { width: number; isOwn: boolean; dates: DateStyle }

/** Something about a row that is worth a look, such as a name with digits in it. */
export type Doubt = {
  about: 'name' | 'department' | 'status' | 'startDate' | 'birthday'
  text: string
}
