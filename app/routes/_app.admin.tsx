import type { LoaderFunctionArgs, MetaFunction } from '@remix-run/node'
import { Link, Outlet, useLoaderData, useLocation } from '@remix-run/react'
import type { ReactNode } from 'react'
import { requireAdmin } from '#app/features/accounts/sessions.server.ts'
import { CHANNEL_LABELS } from '#app/features/channels/channel.ts'
import { getChannels } from '#app/features/channels/channels.server.ts'
import { Tabs } from '#app/ui/tabs.tsx'
import { titled } from '#app/ui/titled.ts'

export { shouldRevalidate } from '#app/ui/keep-form.ts'

export const meta: MetaFunction = () => titled('Admin')

export async function loader(call: LoaderFunctionArgs) {
  await requireAdmin(call)
  return { channels: await getChannels(call.context) }
}

const TABS = {
  people: 'People',
  invitations: 'Invite',
  imports: 'Import and export',
  departments: 'Departments',
  values: 'Values',
  walls: 'Wall links',
  channels: 'Mail and chat',
  log: 'Log',
}

export default function Admin(): ReactNode {
  const { channels } = useLoaderData<typeof loader>()
  const here = useLocation().pathname.split('/')[2] || 'people'
  const tabs = Object.entries(TABS).map(([name, label]) => ({
    to: name === 'people' ? '/admin' : `/admin/${name}`,
    label,
    isCurrent: name === here,
  }))
  return (
    <div className="mx-auto max-w-4xl space-y-5">
      <div className="flex flex-wrap items-baseline justify-between gap-x-4">
        <h1>Admin</h1>
        <Link to="/admin/channels" className="text-muted text-sm hover:underline">
          {channels.map(({ name, state }) => `${CHANNEL_LABELS[name]} is ${state}`).join(' · ')}
        </Link>
      </div>
      {here !== 'channels' &&
        channels
          .filter(({ state }) => state === 'failing')
          .map(({ name, lastError }) => (
            <p key={name} className="bg-tint rounded-2xl px-4 py-3 text-sm wrap-anywhere">
              <strong>{CHANNEL_LABELS[name]} is failing.</strong> {lastError?.text}
            </p>
          ))}
      <Tabs label="Administration" tabs={tabs} />
      <Outlet context={channels} />
    </div>
  )
}
