import { useOutletContext, useParams } from '@remix-run/react'
import { type ReactNode, useState } from 'react'
import { newRequestId } from '#app/platform/ids.ts'
import { Field } from '#app/ui/field.tsx'
import { Errors, Form, Submit } from '#app/ui/form.tsx'

export function CommentForm(): ReactNode {
  const [requestId, setRequestId] = useState(useOutletContext<{ requestId: string }>().requestId)
  const clear = (form: HTMLFormElement): void => {
    form.reset()
    setRequestId(newRequestId())
  }
  return (
    <Form action={`/kudos/${useParams().id}/comments`} staysInPlace onDone={clear}>
      <input type="hidden" name="requestId" value={requestId} />
      <Field name="message" label="Add a comment" rows={2} required />
      <Errors of={['form', 'requestId']} />
      <div className="mt-3 text-end">
        <Submit>Comment</Submit>
      </div>
    </Form>
  )
}
