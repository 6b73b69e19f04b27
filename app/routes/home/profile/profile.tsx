import type { ActionFunctionArgs, LoaderFunctionArgs, MetaFunction } from '@remix-run/node'
import { Link, useLoaderData, useLocation, useOutlet } from '@remix-run/react'
import type { ReactNode } from 'react'
import { usesPassword } from '#app/features/accounts/passwords.server.ts'
import { requireViewer } from '#app/features/accounts/sessions.server.ts'
import { getDepartments } from '#app/features/people/departments.server.ts'
import { detailsSchema } from '#app/features/people/fields.server.ts'
import { getFixedFields } from '#app/features/people/managed.server.ts'
import { useViewer } from '#app/features/people/use-viewer.ts'
import { ProfileForms } from '#app/features/profile/profile-forms.tsx'
import { editableIn, updateProfile } from '#app/features/profile/profile.server.ts'
import { handleForm } from '#app/platform/http/forms.server.ts'
import { redirectWithNotice } from '#app/platform/http/notices.server.ts'
import { Tabs } from '#app/ui/tabs.tsx'
import { titled } from '#app/ui/titled.ts'

export { keepForm as clientAction, shouldRevalidate } from '#app/ui/keep-form.ts'

export const meta: MetaFunction = () => titled('Your profile')

export async function loader(call: LoaderFunctionArgs) {
  const { id } = await requireViewer(call)
  const { db, settings } = call.context
  const [departments, fixed, hasPassword] = await Promise.all([
    getDepartments(db),
    getFixedFields(db, id),
    usesPassword(call.context, id),
  ])
  return {
    options: { departments, fixed },
    hasPassword,
    hasMail: Boolean(settings.SMTP_URL),
    hasSlack: Boolean(settings.SLACK_BOT_TOKEN),
    hasSso: Boolean(settings.OIDC_ISSUER),
  }
}

export async function action(call: ActionFunctionArgs) {
  const viewer = await requireViewer(call)
  return handleForm(call, detailsSchema, async (details) => {
    const { db } = call.context
    await updateProfile(
      db,
      viewer.id,
      editableIn(details, viewer, await getFixedFields(db, viewer.id)),
    )
    return redirectWithNotice(call, '/home/profile', 'Profile saved')
  })
}

export default function Profile(): ReactNode {
  const { options, hasPassword, hasMail, hasSlack, hasSso } = useLoaderData<typeof loader>()
  const pages = {
    '': 'Profile',
    '/celebrations': 'Celebrations',
    ...(hasPassword && { '/password': 'Password' }),
    ...(hasSso && { '/sign-on': 'Sign-on' }),
    ...(hasMail && { '/mail': 'Mail' }),
    ...(hasSlack && { '/slack': 'Slack' }),
    '/delete': 'Your data',
  }
  const here = useLocation().pathname.replace(/\/avatar$/, '')
  const tabs = Object.entries(pages).map(([path, label]) => {
    const to = `/home/profile${path}`
    return { to, label, isCurrent: to === here }
  })
  return (
    <div className="mx-auto max-w-2xl space-y-5">
      <div className="flex flex-wrap items-center justify-between gap-3">
        <h1>Your profile</h1>
        <Link to={`/people/${useViewer().id}`} className="button">
          See your page
        </Link>
      </div>
      <Tabs label="Settings" tabs={tabs} />
      <div className="panel p-5 sm:p-7">
        {useOutlet(options) ?? <ProfileForms options={options} />}
      </div>
    </div>
  )
}
