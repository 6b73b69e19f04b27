import { type ReactNode, useId } from 'react'

export function Section({ title, children }: { title: string; children: ReactNode }): ReactNode {
  const id = useId()
  return (
    <section aria-labelledby={id} className="panel min-w-0 p-5">
      <h2 id={id} className="eyebrow mb-3">
        {title}
      </h2>
      {children}
    </section>
  )
}
