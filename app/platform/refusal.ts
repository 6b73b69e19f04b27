/** Input that cannot be accepted, with the field that it concerns, or `form` for the whole. */
export class Refusal extends Error {
  override name = 'Refusal'
  readonly field: string
  readonly status: number

  constructor(field: string, message: string, status = 400) {
    super(message)
    this.field = field
    this.status = status
  }
}

/** What a refused form gets back. */
export type FormState = {
  errors: Partial<Record<string, string>>
  typed: Partial<Record<string, string | string[]>>
}
