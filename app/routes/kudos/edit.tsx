import type { ActionFunctionArgs, LoaderFunctionArgs } from '@remix-run/node'
import { useOutletContext } from '@remix-run/react'
import type { ReactNode } from 'react'
import { requireAuthor } from '#app/features/accounts/rescue.server.ts'
import { requireViewer } from '#app/features/accounts/sessions.server.ts'
import { KudoEditor } from '#app/features/kudos/composer/composer.tsx'
import { draftSchema } from '#app/features/kudos/draft.server.ts'
import { type Card, shownKudo } from '#app/features/kudos/kudo.ts'
import { requireKudo } from '#app/features/kudos/kudos.server.ts'
import { canEdit } from '#app/features/kudos/permissions.ts'
import { editKudo } from '#app/features/kudos/write.server.ts'
import { PICTURE_UPLOAD } from '#app/lib/pictures/picture.ts'
import { redirectWithPictureToast } from '#app/lib/pictures/toast.server.ts'
import { changesIn } from '#app/platform/http/changes.server.ts'
import { handleForm } from '#app/platform/http/forms.server.ts'
import { forbidden } from '#app/platform/http/responses.server.ts'
import { t } from '#app/platform/language/t.ts'
import { Dialog } from '#app/ui/dialogs/dialog.tsx'

export { keepForm as clientAction, shouldRevalidate } from '#app/ui/forms/keep-form.ts'

export const handle = { upload: PICTURE_UPLOAD }

export async function loader(call: LoaderFunctionArgs) {
  const viewer = await requireViewer(call)
  const kudo = await requireKudo(call.context.db, viewer.id, call.params.id)
  if (!canEdit(viewer, kudo)) throw forbidden(t('Only its sender can edit a kudo.'))
  return { kudo }
}

export async function action(call: ActionFunctionArgs) {
  const viewer = await requireAuthor(call, draftSchema)
  const { kudo } = await loader(call)
  return handleForm(call, draftSchema, async (draft) => {
    const stored = shownKudo(kudo)
    const changes = await changesIn(call, draft, stored)
    await editKudo(call.context, viewer, kudo.id, { ...draft, ...stored, ...changes })
    return redirectWithPictureToast(call, `/kudos/${kudo.id}`, t('Changes saved'), draft.picture)
  })
}

export default function EditKudo(): ReactNode {
  const { card } = useOutletContext<{ card: Card }>()
  const path = `/kudos/${card.id}`
  return (
    <Dialog title={t('Edit kudo')} closeTo={path} size="wide">
      <KudoEditor action={`${path}/edit`} card={card} />
    </Dialog>
  )
}
