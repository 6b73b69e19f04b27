import { flushSync } from 'react-dom'

/**
 * Runs `add`, which lengthens a list. If the link that asked for more has the focus, that moves to
 * the first new item, which is where its reader goes on.
 */
export function focusAdded(list: Element | null, add: () => void): void {
  const isAsked = list?.closest('section')?.querySelector('[rel=next]:focus')
  const count = list?.childElementCount ?? 0
  flushSync(add)
  if (isAsked) list?.children[count]?.querySelector('a')?.focus({ preventScroll: true })
}
