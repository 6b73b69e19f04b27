import type { ActionFunctionArgs, LoaderFunctionArgs, MetaFunction } from '@remix-run/node'
import { useLoaderData, useLocation } from '@remix-run/react'
import type { ReactNode } from 'react'
import { requireAuthor } from '#app/features/accounts/rescue.server.ts'
import { requireViewer } from '#app/features/accounts/sessions.server.ts'
import { Composer } from '#app/features/kudos/composer/composer.tsx'
import { getFreshStyle } from '#app/features/kudos/composer/fresh-style.server.ts'
import { feedPathFrom } from '#app/features/kudos/composer/paths.ts'
import { getSuggested } from '#app/features/kudos/composer/suggested.server.ts'
import { draftSchema } from '#app/features/kudos/draft.server.ts'
import { sendKudo } from '#app/features/kudos/write.server.ts'
import { getDepartments } from '#app/features/people/departments.server.ts'
import { IS_ACTIVE, requirePerson } from '#app/features/people/people.server.ts'
import { getTypedPeople } from '#app/features/people/typed-people.server.ts'
import type { Person } from '#app/lib/person/person.ts'
import { PICTURE_UPLOAD } from '#app/lib/pictures/picture.ts'
import { redirectWithPictureToast } from '#app/lib/pictures/toast.server.ts'
import { handleForm } from '#app/platform/http/forms.server.ts'
import { REPEATS } from '#app/platform/http/repeats.server.ts'
import { newRequestId } from '#app/platform/ids.ts'
import { msg, t } from '#app/platform/language/t.ts'
import { clean } from '#app/platform/text.ts'
import { Dialog } from '#app/ui/dialogs/dialog.tsx'
import { titled } from '#app/ui/titled.ts'

export { keepForm as clientAction, shouldRevalidate } from '#app/ui/forms/keep-form.ts'

export const meta: MetaFunction = () => titled(t('Send kudos'))

export const handle = { upload: PICTURE_UPLOAD }

/** The person in the address, if it has one. */
async function namedIn({ context, params }: LoaderFunctionArgs): Promise<Person[]> {
  return params.userId ? [await requirePerson(context.db, params.userId, IS_ACTIVE)] : []
}

export async function loader(call: LoaderFunctionArgs) {
  const viewer = await requireViewer(call)
  const { db } = call.context
  const query = new URL(call.request.url).searchParams
  // A + in an address arrives as a space, unless the link has escaped it.
  const entries = query.getAll('to').join().split(',')
  const to = entries.map((it) => (it.includes('@') ? it.trim().replaceAll(' ', '+') : it)).join()
  const message = clean(query.get('message') ?? '')
  const [named, linked, departments, style, suggested] = await Promise.all([
    namedIn(call),
    getTypedPeople(db, to),
    getDepartments(db),
    getFreshStyle(db, viewer.id),
    call.params.userId ? [] : getSuggested(call.context, viewer),
  ])
  const recipients = [...new Map([...named, ...linked.people].map((it) => [it.id, it])).values()]
  return {
    start: { recipients, message, style, requestId: newRequestId(), linkedAs: to + message },
    offers: {
      departments,
      suggested,
      fixedId: named[0]?.id,
      unknown: { text: linked.unknown.join(', '), problem: linked.problem },
    },
    isSelf: named[0]?.id === viewer.id,
  }
}

const TOASTS = {
  ...REPEATS,
  sent: msg('Kudos sent'),
  changed: msg('Kudos sent. The first try had arrived, and now has your changes'),
  keptPrivate: msg('Kudos sent. The first try had arrived in private, and it stays private'),
}

export async function action(call: ActionFunctionArgs) {
  const viewer = await requireAuthor(call, draftSchema)
  const named = await namedIn(call)
  return handleForm(call, draftSchema, async (draft) => {
    const outcome = await sendKudo(call.context, viewer, named, draft)
    return redirectWithPictureToast(
      call,
      feedPathFrom(new URL(call.request.url).search),
      t(TOASTS[outcome]),
      draft.picture,
    )
  })
}

export default function SendKudo(): ReactNode {
  const { start, offers, isSelf } = useLoaderData<typeof loader>()
  const { pathname, search } = useLocation()
  return (
    <Dialog title={t('Send kudos')} closeTo={feedPathFrom(search)} size="wide">
      {isSelf && (
        <p className="text-muted mb-4">
          {t('Kudos are for other people. Close this, and pick a colleague.')}
        </p>
      )}
      <Composer key={pathname + search} action={pathname + search} start={start} offers={offers} />
    </Dialog>
  )
}
