import { type ActionFunctionArgs, redirect } from '@remix-run/node'
import { addComment, commentSchema as schema } from '#app/features/comments/comments.server.ts'
import { requireAuthor } from '#app/features/drafts/rescue.server.ts'
import { requireKudo } from '#app/features/kudos/kudos.server.ts'
import { handleForm } from '#app/platform/http/forms.server.ts'

export { CommentForm as default } from '#app/features/comments/comment-form.tsx'
export { keepForm as clientAction } from '#app/ui/keep-form.ts'

export async function action(call: ActionFunctionArgs) {
  const viewer = await requireAuthor(call, schema)
  const kudo = await requireKudo(call.context.db, viewer.id, call.params.id)
  return handleForm(call, schema, async (input) => {
    await addComment(call.context, kudo, { ...input, authorId: viewer.id })
    return redirect(`/kudos/${kudo.id}`)
  })
}
