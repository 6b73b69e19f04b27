import { useNavigation } from '@remix-run/react'
import type { ReactNode } from 'react'

/** Creeps along the top while a page loads. A quick load ends before it starts. */
export function Progress(): ReactNode {
  const isLoading = useNavigation().state !== 'idle'
  const width = isLoading ? 'w-11/12 transition-[width] delay-200 duration-[4s] ease-out' : 'w-0'
  return <div aria-hidden className={`bg-accent fixed top-0 start-0 z-50 h-0.5 ${width}`} />
}
