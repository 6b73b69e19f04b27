import { data } from '@remix-run/node'
import type { z } from 'zod'
import { readBody } from './body.server.ts'
import { type Call, oncePerRequest } from './context.server.ts'
import { type FormState, Refusal } from './refusal.ts'

type Fields = Record<string, FormDataEntryValue | FormDataEntryValue[]>
type Upload = { field: string; maxBytes: number }
export type Refused = ReturnType<typeof data<FormState>>

const MAX_FORM_BYTES = 256 * 1024

/** Checks a posted form and does the work. A `Refusal` goes back to the form, with what was typed. */
export async function handleForm<Input, Result>(
  call: Call,
  schema: z.ZodType<Input>,
  work: (input: Input) => Promise<Result>,
  upload?: Upload,
): Promise<Result | Refused> {
  let fields: Fields = {}
  try {
    fields = await readForm(call, upload)
    const { data: input, error } = schema.safeParse(fields)
    if (!error) return await work(input)
    const errors = error.issues.map(({ path, message }) => [String(path[0] ?? 'form'), message])
    return refuse(Object.fromEntries(errors.reverse()), fields, 400)
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    return refuse({ [error.field]: error.message }, fields, error.status)
  }
}

/** A field whose name ends in `Ids` is a list. */
export function readForm({ request, context }: Call, upload?: Upload): Promise<Fields> {
  return oncePerRequest(context, 'form', async () => {
    const body = await readBody(request, MAX_FORM_BYTES + (upload?.maxBytes ?? 0), upload?.field)
    if (body.size === 0) return {}
    const headers = { 'Content-Type': request.headers.get('Content-Type') ?? '' }
    const form = await new Response(body, { headers }).formData().catch(() => {
      throw new Refusal('form', 'That was not sent as a form.')
    })
    const fields = Map.groupBy(form, ([name]) => name)
      .entries()
      .map(([name, pairs]) => [
        name,
        name.endsWith('Ids') ? pairs.map(([, v]) => v) : pairs[0]?.[1],
      ])
    return Object.fromEntries(fields)
  })
}

function refuse(errors: FormState['errors'], fields: Fields, status: number): Refused {
  const typed = Object.entries(fields).filter(
    ([name, value]) =>
      !/password/i.test(name) && [value].flat().every((v) => typeof v === 'string'),
  )
  return data({ errors, typed: Object.fromEntries(typed) as FormState['typed'] }, { status })
}
