import { z } from 'zod'
import { text } from '#app/platform/http/fields.server.ts'

export const firstName = text('First name', { max: 100 })
export const lastName = text('Last name', { max: 100 })
/** For those who go by one name. */
const optionalLastName = text('Last name', { min: 0, max: 100 })
export const department = text('Department', { min: 0, max: 100 })

/** Nothing that a mail header would read as a second address, a name or a comment. */
const ADDRESS = /^[^\s@,;:<>()[\]\\"]+@[\p{L}\p{N}-]+(\.[\p{L}\p{N}-]+)+$/u

export const email = text('Email', { max: 254 })
  .transform((address) => address.toLowerCase())
  .pipe(z.string().regex(ADDRESS, 'Email must be an address, such as name@example.com.'))

export const detailsSchema = z.object({
  firstName,
  lastName: optionalLastName,
  // Left out, it stays as it is. Empty, it is cleared.
  department: z.unknown().pipe(department).optional(),
})
