export const PRESETS = ['7', '30', '90', '365'] as const

export const NO_DEPARTMENT = 'No department'

/** Of public kudos only. */
export type Report = {
  total: number
  overTime: { day: string; count: number }[]
  byValue: Record<string, number>
  /** A kudo counts once for each department that it reaches. */
  between: { departments: string[]; counts: number[][] }
  /** Of those who are active today. */
  people: { total: number; gave: number; received: number }
}
