import type { ReactNode } from 'react'

/** `children` take the heart's place. */
export function Logo({
  name = 'Kudos',
  children,
}: {
  name?: string
  children?: ReactNode
}): ReactNode {
  return (
    <span className="font-display inline-flex max-w-full items-center gap-[0.35em] font-semibold tracking-tight">
      {children || <img src="/favicon.svg" alt="" className="size-[1.25em]" />}
      <bdi className="truncate">{name}</bdi>
    </span>
  )
}
