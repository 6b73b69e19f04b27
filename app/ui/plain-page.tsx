import type { ReactNode } from 'react'
import { Logo } from './logo.tsx'

/** One panel in the middle of the screen, for pages that need no account. */
export function PlainPage({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <main className="mx-auto flex min-h-dvh w-full max-w-md flex-col justify-center gap-6 p-4">
      <a href="/" className="self-center text-3xl">
        <Logo />
      </a>
      <div className="panel p-6 sm:p-8">
        <h1 className="mb-5">{title}</h1>
        {children}
      </div>
    </main>
  )
}
