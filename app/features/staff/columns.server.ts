import { fold } from '#app/platform/text.ts'
import { type Table, Unreadable } from './staff.ts'

/** Rows from the top, which leaves room for a title and notes. */
export const HEADER_WITHIN = 50

/** Matched against a heading in lower case, with letters only. */
const HEADINGS = {
  email:
    /^(work|business|company|office|primary|employee|user)?e?mail(address|adresse?|id)?(work)?$|^(courriel|adresseemail|correo(electronico)?)$/,
  firstName:
    /^(legal|employee)?((first|given|fore|christian)names?|first)$|^(vorname|prenom|voornaam)$/,
  lastName:
    /^(legal|employee)?((last|family|sur)name|last)$|^(nachname|familienname|nom(defamille)?|achternaam|apellidos?)$/,
  fullName: /^(full|display|employee|staff|legal)name$|^nomcomplet$/,
  name: /^(name|nombre|naam)$/,
  department: /^(department|dept|departement|departamento|abteilung|afdeling)(name)?$/,
  team: /^(team|division)(name)?$/,
}

type Kind = keyof typeof HEADINGS
export type Columns = { email: number; department?: number } & (
  { firstName: number; lastName: number } | { fullName: number }
)

function kindOf(heading: string): Kind | undefined {
  const letters = heading.includes('@') ? '' : fold(heading).replace(/\P{L}/gu, '')
  return (Object.keys(HEADINGS) as Kind[]).find((kind) => HEADINGS[kind].test(letters))
}

/** Of the rows that name an email column, the first that names the most columns. */
export function headerIn(table: Table): { index: number; known: number } | undefined {
  return table
    .slice(0, HEADER_WITHIN)
    .map((row, index) => ({ index, kinds: new Set(row.map(kindOf).filter(Boolean)) }))
    .filter(({ kinds }) => kinds.has('email'))
    .map(({ index, kinds }) => ({ index, known: kinds.size }))
    .sort((a, b) => b.known - a.known)[0]
}

export function columnsOf(header: string[]): Columns {
  const kinds = header.map(kindOf)
  const place = (kind: Kind): number | undefined => {
    const [first, last] = [kinds.indexOf(kind), kinds.lastIndexOf(kind)]
    if (first === last) return first === -1 ? undefined : first
    throw new Unreadable(
      `The columns “${header[first]?.trim()}” and “${header[last]?.trim()}” mean the same. Remove or rename one.`,
    )
  }
  const shared = { email: place('email') ?? 0, department: place('department') ?? place('team') }

  // Beside "Surname", "Name" is the first name. Beside "Vorname", it is the last.
  const lastName =
    place('lastName') ??
    (header.some((heading) => /vorname/i.test(heading)) ? place('name') : undefined)
  const firstName = place('firstName') ?? (lastName === undefined ? undefined : place('name'))
  if (firstName !== undefined && lastName !== undefined) return { ...shared, firstName, lastName }
  const fullName = place('fullName') ?? place('name')
  if (fullName !== undefined) return { ...shared, fullName }
  throw new Unreadable('The header needs “First name” and “Last name”, or “Full name”.')
}
