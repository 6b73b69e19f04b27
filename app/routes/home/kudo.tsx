import type { ActionFunctionArgs, LoaderFunctionArgs, MetaFunction } from '@remix-run/node'
import { useLoaderData, useLocation } from '@remix-run/react'
import type { ReactNode } from 'react'
import { requireViewer } from '#app/features/accounts/sessions.server.ts'
import { Composer } from '#app/features/composer/composer.tsx'
import { requireAuthor } from '#app/features/drafts/rescue.server.ts'
import { draftSchema } from '#app/features/kudos/draft.server.ts'
import { sendKudo } from '#app/features/kudos/write.server.ts'
import { getDepartments } from '#app/features/people/departments.server.ts'
import { IS_ACTIVE, requirePerson } from '#app/features/people/people.server.ts'
import { handleForm } from '#app/platform/http/forms.server.ts'
import { redirectWithNotice } from '#app/platform/http/notices.server.ts'
import { newRequestId } from '#app/platform/ids.ts'
import { Dialog } from '#app/ui/dialog.tsx'
import { titled } from '#app/ui/titled.ts'

export { keepForm as clientAction, shouldRevalidate } from '#app/ui/keep-form.ts'

export const meta: MetaFunction = () => titled('Send kudos')

export async function loader(call: LoaderFunctionArgs) {
  const viewer = await requireViewer(call)
  const { db } = call.context
  const [recipient, departments] = await Promise.all([
    requirePerson(db, call.params.userId, IS_ACTIVE),
    getDepartments(db),
  ])
  return { recipient, departments, isSelf: recipient.id === viewer.id, requestId: newRequestId() }
}

const NOTICES = {
  sent: 'Kudos sent',
  changed: 'Kudos sent. The first try had arrived, and now has your changes',
  keptPrivate: 'Kudos sent. The first try had arrived in private, and it stays private',
}

export async function action(call: ActionFunctionArgs) {
  const viewer = await requireAuthor(call, draftSchema)
  const recipient = await requirePerson(call.context.db, call.params.userId, IS_ACTIVE)
  return handleForm(call, draftSchema, async (draft) => {
    const outcome = await sendKudo(call.context, viewer, recipient, draft)
    return redirectWithNotice(call, `/home${new URL(call.request.url).search}`, NOTICES[outcome])
  })
}

export default function SendKudo(): ReactNode {
  const { recipient, departments, isSelf, requestId } = useLoaderData<typeof loader>()
  const { pathname, search } = useLocation()
  const closeTo = `/home${search}`
  return (
    <Dialog title="Send kudos" closeTo={closeTo} isWide>
      {isSelf && (
        <p className="text-muted mb-4">
          Kudos are for other people. Close this, and pick a colleague.
        </p>
      )}
      <Composer
        key={recipient.id}
        action={pathname + search}
        closeTo={closeTo}
        recipients={[recipient]}
        departments={departments}
        requestId={requestId}
      />
    </Dialog>
  )
}
