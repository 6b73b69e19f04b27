import { useNavigation } from '@remix-run/react'
import type { ReactNode } from 'react'

/**
 * Creeps along the top while a page loads. A quick load ends before it starts. It is scaled, since
 * a change of width would lay the page out for each frame, and hold up the page that it waits for.
 */
export function Progress(): ReactNode {
  const isLoading = useNavigation().state !== 'idle'
  const scale = isLoading
    ? 'scale-x-90 transition-transform delay-200 duration-[4s] ease-out'
    : 'scale-x-0'
  return (
    <div
      aria-hidden
      className={`bg-accent fixed inset-x-0 top-0 z-50 h-0.5 origin-left rtl:origin-right ${scale}`}
    />
  )
}
