import type { LoaderFunctionArgs } from '@remix-run/node'
import { useLoaderData, useOutletContext } from '@remix-run/react'
import type { ReactNode } from 'react'
import { requireAdmin } from '#app/features/accounts/sessions.server.ts'
import type { Overview } from '#app/features/admin/overview.server.ts'
import { ConsumerPanel, SetAsidePanel } from '#app/features/status/consumer-panel.tsx'
import { getSetAside } from '#app/features/status/consumers.server.ts'

export { shouldRevalidate } from '#app/ui/keep-form.ts'

export async function loader(call: LoaderFunctionArgs) {
  await requireAdmin(call)
  return { setAside: await getSetAside(call.context.db) }
}

export default function Status(): ReactNode {
  const { consumers } = useOutletContext<Overview>()
  return (
    <>
      <ConsumerPanel consumers={consumers} />
      <SetAsidePanel events={useLoaderData<typeof loader>().setAside} />
    </>
  )
}
