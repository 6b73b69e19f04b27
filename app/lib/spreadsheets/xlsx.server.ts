// An .xlsx file is a zip of XML parts, which may have any names. Relationships say which is which.
import { posix } from 'node:path'
import { getPart, type Part, requirePart } from './archive.server.ts'
import { detach, fillDown, fillGaps, requireInGrid, setRow, type Sheet } from './sheet.server.ts'
import type { Table } from './table.ts'
import { type Attributes, visit } from './xml.server.ts'

type Relationship = { id?: string; type: string; path: string }

/**
 * Reads one sheet at a time. Numbers and dates are given as stored, without their cell's format.
 */
export function* xlsxSheetsOf(zip: Uint8Array): Generator<Sheet> {
  const main = relationshipsOf(zip, '').find(({ type }) => type === 'officedocument')
  const workbook = main?.path ?? 'xl/workbook.xml'
  const sheets: Attributes[] = []
  let countsFrom1904 = false
  visit(requirePart(zip, workbook), {
    open(tag, attributes) {
      if (tag === 'sheet') sheets.push(attributes)
      if (tag === 'workbookPr') countsFrom1904 ||= isTrue(attributes.date1904)
    },
  })

  const parts = relationshipsOf(zip, workbook)
  const strings = parts.find(({ type }) => type === 'sharedstrings')
  const shared = stringsIn(getPart(zip, strings?.path ?? 'xl/sharedStrings.xml'))
  for (const { id, name = '', state = 'visible' } of sheets) {
    const part = parts.find((each) => each.id === id && each.type === 'worksheet')
    if (!part) continue
    const cells = cellsIn(requirePart(zip, part.path), shared)
    yield { name, isHidden: state !== 'visible', countsFrom1904, ...cells }
  }
}

/**
 * The relationships of a part, or of the whole file if `path` is empty. Each `type` is the last
 * word of its URL, in lower case.
 */
function relationshipsOf(zip: Uint8Array, path: string): Relationship[] {
  const { dir, base } = posix.parse(path)
  const xml = getPart(zip, posix.join(dir, '_rels', `${base}.rels`))
  const found: Relationship[] = []
  if (!xml) return found
  visit(xml, {
    open(tag, { Id: id, Type = '', Target = '' }) {
      if (tag !== 'Relationship') return
      const target = posix.resolve('/', dir, Target.replaceAll('\\', '/'))
      found.push({ id, type: posix.basename(Type).toLowerCase(), path: target })
    },
  })
  return found
}

function stringsIn(xml?: Part): string[] {
  const strings: string[] = []
  if (!xml) return strings
  let text = ''
  visit(xml, {
    text(more, inside) {
      if (isInString(inside)) text += more
    },
    close(tag) {
      if (tag !== 'si') return
      strings.push(tidy(text))
      text = ''
    },
  })
  return strings
}

/** Leaves out `rPh`, which says how a Japanese name is read aloud. */
function isInString(inside: string[]): boolean {
  return inside.at(-1) === 't' && !inside.includes('rPh')
}

/** Some programs write a cell's text twice: as its value, and as an inline string. */
type Cell = { type?: string; value: string; inline: string }

function cellsIn(xml: Part, shared: string[]): Pick<Sheet, 'table' | 'hiddenRows'> {
  const table: Table = []
  let cells: string[] = []
  let cell: Cell = { value: '', inline: '' }
  let row = 0
  let column = 0
  let hiddenRows = 0
  let isHidden = false
  visit(xml, {
    // A row or a cell with no address follows the one before.
    open(tag, { r, t, ref = '', hidden }) {
      if (tag === 'row') {
        row = r ? Number(r) : row + 1
        column = 0
        cells = []
        isHidden = isTrue(hidden)
      } else if (tag === 'c') {
        column = r ? columnOf(r) : column + 1
        cell = { type: t, value: '', inline: '' }
      } else if (tag === 'mergeCell') {
        const [, top, bottom] = /^[a-z]+(\d+):[a-z]+(\d+)$/i.exec(ref) ?? []
        if (top)
          fillDown(table, { column: columnOf(ref), top: Number(top), bottom: Number(bottom) })
      }
      requireInGrid(row, column)
    },
    text(more, inside) {
      if (inside.at(-1) === 'v') cell.value += more
      else if (isInString(inside)) cell.inline += more
    },
    close(tag) {
      const text = tag === 'c' && textOf(cell, shared)
      if (text) cells[column - 1] = text
      if (tag !== 'row' || cells.length === 0) return
      setRow(table, row, cells)
      if (isHidden) hiddenRows++
    },
  })
  fillGaps(table)
  return { table, hiddenRows }
}

function textOf({ type, value, inline }: Cell, shared: string[]): string {
  if (!value.trim() || (type === 'inlineStr' && inline)) return tidy(inline)
  if (type === 'b') return String(isTrue(value.trim()))
  const text = type === 's' ? shared[Number(value)] : tidy(value)
  if (text === undefined) throw new Error('No such string.')
  return text
}

function isTrue(flag?: string): boolean {
  return flag === '1' || flag === 'true'
}

/** The column's number, from a cell's address such as AB12. */
function columnOf(address: string): number {
  const letters = /^[A-Z]{1,3}/.exec(address.toUpperCase())?.[0] ?? ''
  return letters
    ? [...letters].reduce((n, letter) => n * 26 + letter.charCodeAt(0) - 64, 0)
    : Infinity
}

/** Excel writes a control character as `_x000D_`. */
function tidy(text: string): string {
  return detach(
    text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16))),
  )
}
