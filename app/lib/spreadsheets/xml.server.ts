import { Parser } from 'htmlparser2'
import iconv from 'iconv-lite'

export type Attributes = Record<string, string>

/** Names come without namespace prefixes. `inside` lists the enclosing tags, outermost first. */
type Visitor = {
  open?(tag: string, attributes: Attributes, inside: string[]): void
  text?(text: string, inside: string[]): void
  close?(tag: string, inside: string[]): void
}

/** Parses in pieces, since a large sheet as one string would not fit in the reader's memory. */
export function visit(xml: Iterable<Buffer>, { open, text, close }: Visitor): void {
  const inside: string[] = []
  let isEnding = false
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        const tag = localName(name)
        open?.(tag, withLocalNames(attributes), inside)
        inside.push(tag)
      },
      ontext: (more) => text?.(more, inside),
      onclosetag() {
        if (isEnding) throw new Error('The XML is cut short.')
        const tag = inside.pop() ?? ''
        close?.(tag, inside)
      },
    },
    { xmlMode: true },
  )
  let decoder: ReturnType<typeof iconv.getDecoder> | undefined
  for (const piece of xml) {
    decoder ??= iconv.getDecoder(encodingOf(piece))
    parser.write(decoder.write(piece))
  }
  isEnding = true
  parser.end()
}

/**
 * Trusts the first bytes over the XML declaration, since .NET declares UTF-16 for what it then
 * saves as UTF-8.
 */
function encodingOf(xml: Buffer): string {
  const start = xml.toString('latin1', 0, 200)
  if (/^(\xff\xfe|[^\0]\0)/.test(start)) return 'utf-16le'
  if (/^(\xfe\xff|\0)/.test(start)) return 'utf-16be'
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(start)?.[1]
  return !declared || /^(utf|ucs|unicode)/i.test(declared) ? 'utf-8' : declared
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1)
}

function withLocalNames(attributes: Attributes): Attributes {
  const local: Attributes = {}
  for (const name in attributes)
    if (!name.startsWith('xmlns')) local[localName(name)] = attributes[name] ?? ''
  return local
}
