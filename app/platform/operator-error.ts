/** A fault that whoever runs Kudos can put right. Commands print its message and no stack. */
export class OperatorError extends Error {
  override name = 'OperatorError'
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

/** Whether this is a system or MongoDB error with one of these codes. */
export function hasCode(error: unknown, ...codes: (string | number)[]): boolean {
  return error instanceof Error && 'code' in error && codes.some((code) => code === error.code)
}
