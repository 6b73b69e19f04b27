import { type ComponentProps, type ReactNode, useState } from 'react'
import type { Person } from '#app/features/people/person.ts'
import { Errors, Form, Submit, useTyped } from '#app/ui/form.tsx'
import { BoardFields } from './board-fields.tsx'
import { PeopleField } from './people-field.tsx'

type Props = ComponentProps<typeof BoardFields> & { recipients: Person[]; requestId: string }

export function StartForm({ recipients, requestId: first, ...fields }: Props): ReactNode {
  const typed = useTyped()
  // The page may reload its data between a try and the next.
  const [requestId] = useState(first)
  return (
    <Form className="space-y-4">
      <input type="hidden" name="requestId" value={requestId} />
      <PeopleField name="recipientId" label="For" start={recipients} />
      <BoardFields {...fields} />
      <label className="flex items-start gap-3 text-sm">
        <input
          type="checkbox"
          name="isPrivate"
          defaultChecked={Boolean(typed.isPrivate)}
          className="mt-0.5 size-4 shrink-0"
        />
        <span>
          <b className="font-semibold">Private.</b> Only those whom you invite can see and sign it.
        </span>
      </label>
      <Errors of={['form', 'isPrivate', 'requestId']} />
      <Submit>Start the board</Submit>
    </Form>
  )
}
