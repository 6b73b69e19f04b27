import type { ReactNode } from 'react'

export function Empty({
  glyph,
  title,
  children,
}: {
  glyph: string
  title: string
  children?: ReactNode
}): ReactNode {
  return (
    <div className="border-line rounded-3xl border-2 border-dashed px-6 py-14 text-center">
      <p aria-hidden className="text-4xl">
        {glyph}
      </p>
      <p className="font-display mt-3 text-xl font-semibold">{title}</p>
      <p className="text-muted mx-auto mt-1 max-w-sm">{children}</p>
    </div>
  )
}
