import type { ActionFunctionArgs } from '@remix-run/node'
import type { ReactNode } from 'react'
import { z } from 'zod'
import { confirmPassword, password } from '#app/features/accounts/passwords.server.ts'
import { requireViewer, signOut } from '#app/features/accounts/sessions.server.ts'
import { deleteAccount } from '#app/features/profile/deletion.server.ts'
import { handleForm } from '#app/platform/forms.server.ts'
import { Field } from '#app/ui/field.tsx'
import { Errors, Form, Submit } from '#app/ui/form.tsx'

export { keepForm as clientAction } from '#app/ui/keep-form.ts'

export async function action(call: ActionFunctionArgs) {
  const viewer = await requireViewer(call)
  return handleForm(call, z.object({ password }), async (input) => {
    await confirmPassword(call.context, viewer.id, ['password', input.password])
    await deleteAccount(call.context.db, viewer.id)
    return signOut(call)
  })
}

export default function YourData(): ReactNode {
  return (
    <Form className="space-y-4">
      {/* Enter presses a form's first submit button, and does nothing if that one is disabled. */}
      <button type="submit" disabled hidden />
      <h2 className="font-display text-xl font-semibold">Delete your account</h2>
      <p className="text-muted">
        Your name, address, picture and reactions are removed, and so are the private kudos that you
        sent or that were for you alone. Public kudos and your comments stay, from or to a “Former
        member”. This cannot be undone.
      </p>
      <Field
        name="password"
        label="Password"
        type="password"
        autoComplete="current-password"
        required
      />
      <Errors />
      <Submit className="button button-danger">Delete my account</Submit>
    </Form>
  )
}
