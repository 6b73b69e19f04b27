import type { ReactNode } from 'react'
import { Errors, Form, useForm } from '#app/ui/form.tsx'
import { ShownOnce } from './shown-once.tsx'

export type Issued = { label: string; url: string }

/** In a form: its errors, or the link that it made. */
export function LinkOutcome(): ReactNode {
  const { result } = useForm<Issued>()
  return result?.url ? (
    <ShownOnce label={result.label} text={result.url} />
  ) : (
    <Errors of={['form', 'on']} />
  )
}

/** The whole page of a route that only a button posts to. It is seen without JavaScript. */
export function ButtonOutcome(): ReactNode {
  return (
    <Form>
      <LinkOutcome />
      <Errors of={['email', 'department', 'key']} />
    </Form>
  )
}
