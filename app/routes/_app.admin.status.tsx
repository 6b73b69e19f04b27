import type { LoaderFunctionArgs } from '@remix-run/node'
import { useLoaderData, useOutletContext } from '@remix-run/react'
import type { ReactNode } from 'react'
import { requireAdmin } from '#app/features/accounts/sessions.server.ts'
import type { Overview } from '#app/features/admin/overview.server.ts'
import { BackupPanel } from '#app/features/status/backup-panel.tsx'
import { ConsumerPanel, SetAsidePanel } from '#app/features/status/consumer-panel.tsx'
import { getSetAside } from '#app/features/status/consumers.server.ts'

export { shouldRevalidate } from '#app/ui/keep-form.ts'

export async function loader(call: LoaderFunctionArgs) {
  await requireAdmin(call)
  return { setAside: await getSetAside(call.context.db) }
}

export default function Status(): ReactNode {
  const { backup, consumers } = useOutletContext<Overview>()
  return (
    <>
      <BackupPanel {...backup} />
      <ConsumerPanel consumers={consumers} />
      <SetAsidePanel events={useLoaderData<typeof loader>().setAside} />
    </>
  )
}
