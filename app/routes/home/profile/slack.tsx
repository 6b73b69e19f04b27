import type { ActionFunctionArgs, LoaderFunctionArgs } from '@remix-run/node'
import { useLoaderData } from '@remix-run/react'
import type { ReactNode } from 'react'
import { z } from 'zod'
import { requireViewer } from '#app/features/accounts/sessions.server.ts'
import { getMutesSlack, setMutesSlack } from '#app/features/slack/preferences.server.ts'
import { checkbox } from '#app/platform/http/fields.server.ts'
import { handleForm } from '#app/platform/http/forms.server.ts'
import { redirectWithNotice } from '#app/platform/http/notices.server.ts'
import { Checkbox } from '#app/ui/checkbox.tsx'
import { Errors, Form, Submit } from '#app/ui/form.tsx'

export { keepForm as clientAction, shouldRevalidate } from '#app/ui/keep-form.ts'

export async function loader(call: LoaderFunctionArgs) {
  return { isMuted: await getMutesSlack(call.context.db, (await requireViewer(call)).id) }
}

export async function action(call: ActionFunctionArgs) {
  const viewer = await requireViewer(call)
  return handleForm(call, z.object({ messages: checkbox('messages') }), async ({ messages }) => {
    await setMutesSlack(call.context.db, viewer.id, !messages)
    return redirectWithNotice(call, '/home/profile/slack', 'Choice saved')
  })
}

export default function SlackPreferences(): ReactNode {
  const { isMuted } = useLoaderData<typeof loader>()
  return (
    <Form className="space-y-5">
      <p className="text-muted">
        In Slack, type <code className="text-ink">/kudos</code> to thank someone. Kudos knows you
        there by your mail address.
      </p>
      <Checkbox
        name="messages"
        isOn={!isMuted}
        hint="When someone thanks me, and when there is a board to sign or one for me."
      >
        Send me direct messages in Slack
      </Checkbox>
      <Errors />
      <Submit>Save</Submit>
    </Form>
  )
}
