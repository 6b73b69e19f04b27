import { z } from 'zod'
import { isId } from '#app/platform/ids.ts'
import { clean, lengthOf, oneLine } from '#app/platform/text.ts'

type Limits = { min?: number; max: number; isMultiline?: boolean }

export function isBlank(value: string): boolean {
  return !/[^\s\p{Default_Ignorable_Code_Point}]/u.test(value)
}

/** Text that a person typed, tidied. Lengths count characters, so an emoji is one. */
export function text(label: string, { min = 1, max, isMultiline }: Limits): z.ZodType<string> {
  return z
    .string(`${label} must be text.`)
    .prefault('')
    .transform(isMultiline ? clean : oneLine)
    .refine((value) => min === 0 || !isBlank(value), `${label} is required.`)
    .refine(
      (value) => lengthOf(value) <= max,
      `${label} can have at most ${max.toLocaleString('en')} characters.`,
    )
}

export function choice<const T extends string>(label: string, values: readonly T[]): z.ZodType<T> {
  return z.enum(values, `${label} must be one of ${values.join(', ')}.`)
}

export function idList(label: string): z.ZodType<string[]> {
  return z
    .array(z.string(`${label} must be IDs.`))
    .default([])
    .transform((entries) => [...new Set(entries.flatMap((entry) => entry.match(/[^\s,]+/g) ?? []))])
    .refine((ids) => ids.every(isId), `${label} must be IDs.`)
}

/** An unknown value is an error: to read it as "off" could publish what was meant to be private. */
export function checkbox(label: string): z.ZodType<boolean> {
  return z
    .enum(['on', 'true', 'off', 'false', ''], `${label} must be “on”, or left out.`)
    .optional()
    .transform((value) => value === 'on' || value === 'true')
}

/** The form of a button that says what should be, so that pressing it twice does no harm. */
export const switchSchema = z.object({
  on: choice('“on”', ['true', 'false']).transform((on) => on === 'true'),
})

export const requestId = text('requestId', { min: 0, max: 200 })

// For query strings. `requireQuery` puts the parameter's name before these messages.
export const searchParam = z
  .string()
  .max(200, 'can have at most 200 characters')
  .transform(oneLine)
  .default('')
export const idParam = z.string().refine(isId, 'must be an ID').optional()
