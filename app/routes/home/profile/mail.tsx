import type { ActionFunctionArgs, LoaderFunctionArgs } from '@remix-run/node'
import { useLoaderData } from '@remix-run/react'
import type { ReactNode } from 'react'
import { z } from 'zod'
import { requireViewer } from '#app/features/accounts/sessions.server.ts'
import { getMutedMail, setMuted } from '#app/features/mail/preferences.server.ts'
import { TOPICS } from '#app/features/mail/topics.ts'
import { checkbox } from '#app/platform/http/fields.server.ts'
import { handleForm } from '#app/platform/http/forms.server.ts'
import { redirectWithNotice } from '#app/platform/http/notices.server.ts'
import { Errors, Form, Submit } from '#app/ui/form.tsx'

export { keepForm as clientAction, shouldRevalidate } from '#app/ui/keep-form.ts'

export async function loader(call: LoaderFunctionArgs) {
  return { muted: await getMutedMail(call.context.db, (await requireViewer(call)).id) }
}

export async function action(call: ActionFunctionArgs) {
  const viewer = await requireViewer(call)
  return handleForm(
    call,
    z.object({ KUDO: checkbox('KUDO'), DIGEST: checkbox('DIGEST') }),
    async (wanted) => {
      for (const topic of ['KUDO', 'DIGEST'] as const)
        await setMuted(call.context.db, viewer.id, topic, !wanted[topic])
      return redirectWithNotice(call, '/home/profile/mail', 'Choices saved')
    },
  )
}

export default function MailPreferences(): ReactNode {
  const { muted } = useLoaderData<typeof loader>()
  return (
    <Form className="space-y-5">
      <fieldset className="space-y-3">
        <legend className="label">Mail me</legend>
        {Object.entries(TOPICS).map(([topic, label]) => (
          <label key={topic} className="flex items-center gap-3">
            <input
              type="checkbox"
              name={topic}
              defaultChecked={!muted.includes(topic)}
              className="size-4"
            />{' '}
            {label}
          </label>
        ))}
      </fieldset>
      <Errors of={['form', ...Object.keys(TOPICS)]} />
      <Submit>Save</Submit>
    </Form>
  )
}
