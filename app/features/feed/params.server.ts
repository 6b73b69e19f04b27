import { z } from 'zod'
import { idParam, oneOfParam, searchParam } from '#app/platform/http/fields.server.ts'
import { t } from '#app/platform/language/t.ts'
import { type Place, SORTS, VIEWS } from './query.ts'

const cursor = z.string().transform((text, context): Place => {
  const [, id, ms, group = ''] = /^([0-9a-f]{24})_(-?\d{1,15})_([0-9a-f]*)$/.exec(text) ?? []
  if (id) return [Buffer.from(group, 'hex').toString(), new Date(Number(ms)).toISOString(), id]
  context.addIssue(t('is not one that this feed gave out'))
  return z.NEVER
})

export const feedParams = z.object({
  view: oneOfParam(VIEWS).default('everyone'),
  sort: oneOfParam(SORTS).default('date'),
  filter: searchParam,
  value: idParam,
  cursor: cursor.optional(),
})
