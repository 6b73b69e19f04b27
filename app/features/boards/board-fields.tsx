import type { ReactNode } from 'react'
import { Field } from '#app/ui/field.tsx'

/** `deliverAt` is by the company's clocks, as in 2026-03-31T09:00. */
type Props = { title?: string; deliverAt: string; timeZone: string }

export function BoardFields({ title, deliverAt, timeZone }: Props): ReactNode {
  return (
    <>
      <Field
        name="title"
        label="Title"
        placeholder="Farewell, and thank you!"
        defaultValue={title}
        required
      />
      <Field
        name="deliverAt"
        label="Deliver on"
        type="datetime-local"
        defaultValue={deliverAt}
        required
        hint={`In the company’s time zone, ${timeZone}. Until then it is a surprise.`}
      />
    </>
  )
}
