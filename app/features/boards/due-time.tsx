import type { ReactNode } from 'react'
import { describeDue } from './due.ts'

type Props = { at: string; timeZone: string; isFull?: boolean }

export function DueTime({ at, timeZone, isFull }: Props): ReactNode {
  // A browser may punctuate it in another way than the server.
  return (
    <time dateTime={at} suppressHydrationWarning>
      {describeDue(at, timeZone, isFull)}
    </time>
  )
}
