import { cloneElement, createElement, Fragment, type ReactElement, type ReactNode } from 'react'
import { remember } from '#app/platform/language/remember.ts'
import { isolate, type Message, t } from '#app/platform/language/t.ts'

/** `<name>text</name>`, or a `<name/>` that stands for a value. */
const TAG = /<(\w+)>(.*?)<\/\1>|\u2068?<(\w+)\/>\u2069?/gs

/**
 * `t` for a sentence with elements in it. `{name}` is replaced by that value, and the text in
 * `<name>…</name>` becomes that element's children. A value is never read as markup.
 */
export function rich(message: string | Message, values: Record<string, ReactNode>): ReactNode {
  const standIns = Object.entries(values).map(([name, value]) => [
    name,
    typeof value === 'number' ? value : `<${name}/>`,
  ])
  const id = typeof message === 'string' ? message : message.id
  const text = remember(`rich ${id} ${standIns.join()}`, () =>
    t(message, Object.fromEntries(standIns)),
  )
  return fill(text, values)
}

function fill(text: string, values: Record<string, ReactNode>): ReactNode {
  const parts: ReactNode[] = []
  let end = 0
  for (const { 0: whole, 1: tag, 2: inside = '', 3: name = '', index } of text.matchAll(TAG)) {
    const value = values[tag ?? name]
    parts.push(text.slice(end, index))
    if (tag) parts.push(cloneElement(value as ReactElement, {}, fill(inside, values)))
    else parts.push(typeof value === 'string' ? isolate(value) : value)
    end = index + whole.length
  }
  return createElement(Fragment, null, ...parts, text.slice(end))
}
