// Which column to take for what. A heading proposes, and the values under it decide.
import { fold, shorten } from '#app/platform/text.ts'
import { isLikeAddress, valueOf } from './cells.server.ts'
import { EMAIL_RANK, type Kind, meaningOf, SOMEONE_ELSE } from './headings.server.ts'
import { MARKING_KINDS, markOf } from './marks.server.ts'
import {
  type Choices,
  type Field,
  FIELD_NAMES,
  NO_COLUMN,
  type Table,
  Unreadable,
} from './staff.ts'
import { wordsOf } from './vocabulary.server.ts'

/** `values` are those of a sample of the rows, the same rows in each column. */
export type Column = {
  index: number
  heading: string
  kind?: Kind
  rank: number
  values: string[]
  /** It says yes or nothing, as Workday writes yes and no. */
  isTicked: boolean
}

/** Where a field has several, the first that is filled counts. Each status column counts. */
export type Columns = Record<Field, Column[]> & { warnings: string[] }

const SAMPLED = 200

export function describeColumns(headings: string[], rows: Table): Column[] {
  const step = Math.ceil(rows.length / SAMPLED)
  const sample = rows.filter((_, n) => n % step === 0)
  return headings.map((heading, index) => {
    const values = sample.map((row) => valueOf(row[index]?.slice(0, 300)))
    // A column that few rows fill must not pass for an empty one.
    if (!values.some(Boolean)) values.push(valueOf(rows.find((row) => row[index])?.[index]))
    const isTicked = values.some(Boolean) && values.every((value) => /^(yes|x)?$/i.test(value))
    return { index, heading, rank: 0, ...meaningOf(heading), values, isTicked }
  })
}

export function chooseColumns(all: Column[], choices: Choices): Columns {
  const chosen: Partial<Record<Field, Column[]>> = {}
  for (const field of FIELD_NAMES)
    if (choices[field])
      chosen[field] = choices[field] === NO_COLUMN ? [] : [named(all, choices[field])]
  const free = all.filter((column) => !Object.values(chosen).flat().includes(column))

  const warnings: string[] = []
  const email = chosen.email ?? emailAmong(free, warnings)
  const texts = free.filter(
    (column) => !email.includes(column) && shareOf(column, isLikeAddress) < 1,
  )
  const names = namesAmong(texts, chosen, email[0], warnings)
  const department = chosen.department ?? departmentAmong(texts, warnings)
  const status = chosen.status ?? statusAmong(texts)
  return { email, ...names, department, status, warnings }
}

function named(all: Column[], heading: string): Column {
  const same = (a: string, b: string): boolean => fold(a).trim() === fold(b).trim()
  const column =
    all.find((it) => it.heading === heading) ??
    all.find((it) => same(it.heading, heading)) ??
    all[Number(/^(?:column )?(\d+)$/i.exec(heading)?.[1]) - 1]
  if (column) return column
  throw new Unreadable(`There is no column “${shorten(heading, 80)}”. There are: ${listOf(all)}.`)
}

export function listOf(columns: Column[]): string {
  return shorten(columns.map(({ heading }) => `“${heading}”`).join(', '), 1000)
}

/** Of the cells that are filled. */
function shareOf({ values }: Column, holds: (value: string, row: number) => boolean): number {
  const filled = values.filter(Boolean).length
  return filled && values.filter((value, row) => value && holds(value, row)).length / filled
}

const isFilled = ({ values }: Column): boolean => values.some(Boolean)
const hasWords = ({ values }: Column): boolean => values.some((value) => /\p{L}/u.test(value))

function ofKind(columns: Column[], ...kinds: Kind[]): Column[] {
  return columns.filter(({ kind }) => kind && kinds.includes(kind)).sort((a, b) => a.rank - b.rank)
}

function emailAmong(columns: Column[], warnings: string[]): Column[] {
  const ranked = columns.flatMap((column) => {
    const addresses = new Set(column.values.filter(isLikeAddress)).size
    const isNamed = column.kind === 'email'
    const isOwn = !SOMEONE_ELSE.test(wordsOf(column.heading).join(' '))
    const areDistinct = addresses > column.values.filter(Boolean).length / 2
    // Outlook has "Ines Marlow (ines@example.com)" beside each address.
    const isCaption = shareOf(column, (value) => value.endsWith(')')) > 0.5
    if (addresses === 0 || !isOwn || isCaption || !(isNamed || areDistinct)) return []
    // No mail is read at the address that Microsoft gives every tenant.
    const isTenants = shareOf(column, (value) => /\.onmicrosoft\.com$/i.test(value)) > 0.5
    const rank = isNamed ? column.rank : EMAIL_RANK.unnamed
    const isStandIn = isTenants && rank === EMAIL_RANK.signIn
    return { column, addresses, rank: isStandIn ? EMAIL_RANK.unnamed : rank }
  })
  const [best, next] = ranked.sort((a, b) => a.rank - b.rank || b.addresses - a.addresses)
  if (!best) return ofKind(columns, 'email').slice(0, 1)

  const { heading } = best.column
  if (best.rank === EMAIL_RANK.personal)
    warnings.push(
      `The addresses come from “${heading}”, and may not be those that people use at work.`,
    )
  else if (next?.rank === best.rank && next.column.values.join() !== best.column.values.join())
    warnings.push(
      `The addresses come from “${heading}”, but “${next.column.heading}” may be the right column.`,
    )
  return [best.column]
}

type Names = Pick<Columns, 'firstName' | 'lastName' | 'fullName'>

function namesAmong(
  columns: Column[],
  chosen: Partial<Names>,
  email: Column | undefined,
  warnings: string[],
): Names {
  // "Employee" may hold a number, but "First name" is beyond doubt.
  const isPart = ({ kind }: Column): boolean => kind === 'firstName' || kind === 'lastName'
  const usable = columns.filter((column) => (isPart(column) ? isFilled(column) : hasWords(column)))
  const parts = chosen.fullName?.length ? [] : usable
  const firstName = chosen.firstName ?? ofKind(parts, 'firstName')
  const lastName = chosen.lastName ?? ofKind(parts, 'lastName')
  const fullName = chosen.fullName ?? ofKind(usable, 'fullName', 'lastFirstName')

  // Beside "Surname", "Name" is the first name, and beside "Vorname" the last, unless it holds both.
  const [name] = ofKind(parts, 'name')
  const beside = firstName.length > 0 ? firstName : lastName
  const holdsBoth = (value: string, row: number): boolean =>
    beside.some(
      ({ values }) =>
        values[row] &&
        wordsOf(value).join(' ').includes(wordsOf(values[row]).join(' ')) &&
        value.includes(' '),
    )
  const lacking = beside === firstName ? 'lastName' : 'firstName'
  const names = { firstName, lastName, fullName }
  if (
    name &&
    beside.length > 0 &&
    names[lacking].length === 0 &&
    !chosen[lacking] &&
    shareOf(name, holdsBoth) <= 0.5
  )
    names[lacking].push(name)
  else if (name && !chosen.fullName)
    fullName.splice(fullName.filter(({ rank }) => rank < 1).length, 0, name)

  if (lastName.length > 0) lastName.push(...ofKind(usable, 'particle', 'secondLastName'))
  if (
    email &&
    Object.values(names).flat().length === 0 &&
    !FIELD_NAMES.slice(1, 4).some((field) => field in chosen)
  )
    return namesSpeltIn(email, usable, warnings)
  const isHalf = beside.length > 0 && names[lacking].length + fullName.length === 0
  if (isHalf && !chosen[lacking] && ofKind(columns, 'lastName').every(isFilled))
    warnings.push(`Only “${beside[0]?.heading}” holds names, so everyone gets one name.`)
  return names
}

/** For headings in no known language, or none: the columns whose words the addresses are made of. */
function namesSpeltIn(email: Column, columns: Column[], warnings: string[]): Names {
  const placeOf = (value: string, row: number): number => {
    const mailbox = fold(email.values[row]?.split('@')[0] ?? '')
    const places = wordsOf(value).map((word) => (word.length > 1 ? mailbox.indexOf(word) : -1))
    return places.find((place) => place >= 0) ?? -1
  }
  const isFirst = (column: Column): number => shareOf(column, (...cell) => placeOf(...cell) === 0)
  const spelt = columns
    .filter((column) => !column.kind && shareOf(column, (...cell) => placeOf(...cell) >= 0) > 0.5)
    .sort((a, b) => isFirst(b) - isFirst(a))
  const whole = spelt.filter((column) => shareOf(column, (value) => value.includes(' ')) > 0.5)
  const names =
    spelt.length === 2 && whole.length < 2
      ? { firstName: spelt.slice(0, 1), lastName: spelt.slice(1), fullName: [] }
      : { firstName: [], lastName: [], fullName: whole.slice(0, 1) }
  const taken = Object.values(names).flat()
  if (taken.length > 0)
    warnings.push(
      `No heading says where the names are. They come from ${listOf(taken)}, which the addresses resemble.`,
    )
  return names
}

function departmentAmong(columns: Column[], warnings: string[]): Column[] {
  const headed = ofKind(columns, 'department')
  // "Service" may count years, and "Department" may hold a code beside a column with its name.
  const [best] = [...headed.filter(hasWords), ...headed.filter(({ rank }) => rank === 0)]
  const others = ofKind(columns, 'orgUnit').filter(isFilled)
  const advice = others.length > 0 ? ` You could choose ${listOf(others)}.` : ''
  if (!best)
    warnings.push(`There is no department column, so departments stay as they are.${advice}`)
  else if (!isFilled(best))
    warnings.push(`“${best.heading}” is empty, so these people will have no department.${advice}`)
  return best ? [best] : []
}

/** Such a column says "Active" or "Disabled" of something other than the person. */
const OTHER_STATUS =
  /fa\b|2 ?sv|step|factor|sso|billing|licen|insur|benefit|sync|mail|password|plan/

function statusAmong(columns: Column[]): Column[] {
  const headed = ofKind(columns, ...MARKING_KINDS).filter(isFilled)
  if (headed.some(({ kind }) => kind !== 'type' && kind !== 'goneSince')) return headed
  const unheaded = columns.filter((column) => {
    const heading = wordsOf(column.heading).join(' ')
    if (column.kind || OTHER_STATUS.test(heading) || SOMEONE_ELSE.test(heading)) return false
    const saysActive = column.values.some((value) => /^(a[ck]t|att|at)i[vef]\S{0,4}$/i.test(value))
    return saysActive && shareOf(column, (value) => Boolean(markOf('type', value))) > 0.8
  })
  return [...headed, ...unheaded.slice(0, 1)]
}
