import type { ActionFunctionArgs, LoaderFunctionArgs, MetaFunction } from '@remix-run/node'
import { Link, useLoaderData, useLocation, useOutlet } from '@remix-run/react'
import type { ReactNode } from 'react'
import { requireViewer } from '#app/features/accounts/sessions.server.ts'
import { useViewer } from '#app/features/accounts/use-viewer.ts'
import { getDepartments } from '#app/features/people/departments.server.ts'
import { detailsSchema } from '#app/features/people/fields.server.ts'
import { ProfileForms } from '#app/features/profile/profile-forms.tsx'
import { updateProfile } from '#app/features/profile/profile.server.ts'
import { handleForm } from '#app/platform/forms.server.ts'
import { redirectWithNotice } from '#app/platform/notices.server.ts'
import { Tabs } from '#app/ui/tabs.tsx'
import { titled } from '#app/ui/titled.ts'

export { keepForm as clientAction } from '#app/ui/keep-form.ts'

export const meta: MetaFunction = () => titled('Your profile')

export async function loader(call: LoaderFunctionArgs) {
  await requireViewer(call)
  return { departments: await getDepartments(call.context.db) }
}

export async function action(call: ActionFunctionArgs) {
  const viewer = await requireViewer(call)
  return handleForm(call, detailsSchema, async (details) => {
    await updateProfile(call.context.db, viewer.id, details)
    return redirectWithNotice(call, '/home/profile', 'Profile saved')
  })
}

const TABS = { '': 'Profile', '/password': 'Password', '/delete': 'Your data' }

export default function Profile(): ReactNode {
  const { departments } = useLoaderData<typeof loader>()
  const here = useLocation().pathname.replace(/\/avatar$/, '')
  const tabs = Object.entries(TABS).map(([path, label]) => {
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
        {useOutlet(departments) ?? <ProfileForms departments={departments} />}
      </div>
    </div>
  )
}
