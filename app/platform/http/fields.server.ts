import { z } from 'zod'
import { isId } from '#app/platform/ids.ts'
import { clean, lengthOf, oneLine } from '#app/platform/text.ts'

/** One character can carry any number of accents, so `bytesEach` bounds the size. A family emoji has 25. */
type Limits = { min?: number; max: number; bytesEach?: number; isMultiline?: boolean }

export function isBlank(value: string): boolean {
  return !/[^\s\p{Default_Ignorable_Code_Point}]/u.test(value)
}

/** Text that a person typed, tidied. Lengths count characters, so an emoji is one. */
export function text(
  label: string,
  { min = 1, max, bytesEach = 32, isMultiline }: Limits,
): z.ZodType<string> {
  return z
    .string(`${label} must be text.`)
    .prefault('')
    .transform(isMultiline ? clean : oneLine)
    .refine((value) => min === 0 || !isBlank(value), `${label} is required.`)
    .superRefine((value, context) => {
      const most = `${label} can have at most ${max.toLocaleString('en')} characters`
      const maxBytes = max * bytesEach
      if (value.length > max && lengthOf(value.slice(0, maxBytes)) > max)
        context.addIssue(`${most}.`)
      else if (Buffer.byteLength(value) > maxBytes)
        context.addIssue(
          `${most}, in ${maxBytes.toLocaleString('en')} bytes. Some here have too many marks.`,
        )
    })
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

/** With no file chosen, a browser sends an empty one, or its empty name. */
export function optionalFile(label: string): z.ZodType<Blob | undefined> {
  return z
    .union([z.instanceof(Blob), z.literal('')], `${label} must be a file, in a multipart form.`)
    .optional()
    .transform((file) => (file && file.size > 0 ? file : undefined))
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

export const requestId = text('requestId', { min: 0, max: 200, bytesEach: 4 })

// For query strings. `requireQuery` puts the parameter's name before these messages.
export const searchParam = z
  .string()
  .max(200, 'can have at most 200 characters')
  .transform(oneLine)
  .default('')
export const idParam = z.string().refine(isId, 'must be an ID').optional()
