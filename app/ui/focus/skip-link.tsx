import type { MouseEvent, ReactNode } from 'react'

/** A link to the element with the ID `to`, seen only while it has the focus. */
export function SkipLink({ to, children }: { to: string; children: ReactNode }): ReactNode {
  // Where moving the focus is enough, the link adds nothing to the tab's history.
  const skip = (event: MouseEvent): void => {
    const target = document.getElementById(to)
    target?.focus()
    if (document.activeElement === target) event.preventDefault()
  }
  return (
    <a href={`#${to}`} onClick={skip} className="button fixed start-2 -top-20 z-40 focus:top-2">
      {children}
    </a>
  )
}
