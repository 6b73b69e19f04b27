import { type ActionFunctionArgs, redirect } from '@remix-run/node'
import type { ReactNode } from 'react'
import { z } from 'zod'
import { requireViewer } from '#app/features/accounts/sessions.server.ts'
import { requireKudo } from '#app/features/kudos/kudos.server.ts'
import { EMOJI_NAMES } from '#app/features/kudos/style.ts'
import { setReaction } from '#app/features/kudos/reactions/reactions.server.ts'
import { choice, switchSchema } from '#app/platform/http/fields.server.ts'
import { handleForm } from '#app/platform/http/forms.server.ts'
import { msg } from '#app/platform/language/t.ts'
import { Errors, Form } from '#app/ui/forms/form.tsx'

/** A button sends only one field, so `add` and `remove` each stand for both `emoji` and `on`. */
const schema = z.preprocess(
  ({ add, remove, ...fields }: Record<string, unknown>) =>
    add || remove ? { emoji: add || remove, on: String(Boolean(add)) } : fields,
  switchSchema.extend({ emoji: choice(msg('Emoji'), EMOJI_NAMES) }),
)

export async function action(call: ActionFunctionArgs) {
  const viewer = await requireViewer(call)
  const kudo = await requireKudo(call.context.db, viewer.id, call.params.id)
  return handleForm(call, schema, async ({ emoji, on }) => {
    await setReaction(call.context, { kudoId: kudo.id, userId: viewer.id, emoji }, on)
    return redirect(`/kudos/${kudo.id}`)
  })
}

/** Seen only without JavaScript, when a reaction is refused. */
export default function RefusedReaction(): ReactNode {
  return (
    <Form>
      <Errors of={['form', 'emoji', 'on']} />
    </Form>
  )
}
