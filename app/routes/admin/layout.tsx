import type { LoaderFunctionArgs, MetaFunction } from '@remix-run/node'
import { Link, Outlet, useLoaderData, useLocation } from '@remix-run/react'
import type { ReactNode } from 'react'
import { requireAdmin } from '#app/features/accounts/sessions.server.ts'
import { getOverview } from '#app/features/admin/overview.server.ts'
import { Warnings } from '#app/features/admin/warnings.tsx'
import { CHANNEL_LABELS } from '#app/features/channels/channel.ts'
import { LastBackup } from '#app/features/status/backup-panel.tsx'
import { Tabs } from '#app/ui/tabs.tsx'
import { titled } from '#app/ui/titled.ts'

export { shouldRevalidate } from '#app/ui/keep-form.ts'

export const meta: MetaFunction = () => titled('Admin')

export async function loader(call: LoaderFunctionArgs) {
  await requireAdmin(call)
  return getOverview(call.context)
}

const TABS = {
  people: 'People',
  invitations: 'Invite',
  imports: 'Import and export',
  company: 'Company',
  departments: 'Departments',
  values: 'Values',
  walls: 'Wall links',
  channels: 'Mail and chat',
  'sign-on': 'Sign-on',
  keys: 'Keys',
  status: 'Status',
  log: 'Log',
}

export default function Admin(): ReactNode {
  const overview = useLoaderData<typeof loader>()
  const here = useLocation().pathname.split('/')[2] || 'people'
  const tabs = Object.entries(TABS).map(([name, label]) => ({
    to: name === 'people' ? '/admin' : `/admin/${name}`,
    label,
    isCurrent: name === here,
  }))
  return (
    <div className="mx-auto max-w-5xl space-y-5">
      <div className="flex flex-wrap items-baseline justify-between gap-x-4">
        <h1>Admin</h1>
        <p className="text-muted text-sm *:hover:underline">
          <Link to="/admin/channels">
            {overview.channels
              .map(({ name, state }) => `${CHANNEL_LABELS[name]} is ${state}`)
              .join(' · ')}
          </Link>
          {' · '}
          <Link to="/admin/status">
            <LastBackup {...overview.backup} />
          </Link>
        </p>
      </div>
      <Warnings overview={overview} here={here} />
      <Tabs label="Administration" tabs={tabs} />
      <Outlet context={overview} />
    </div>
  )
}
