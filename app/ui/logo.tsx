import type { ReactNode } from 'react'

export function Logo({ className = '' }: { className?: string }): ReactNode {
  return (
    <span className="font-display inline-flex items-center gap-[0.35em] font-semibold tracking-tight">
      <img src="/favicon.svg" alt="" className="size-[1.25em]" />
      <span className={className}>Kudos</span>
    </span>
  )
}
