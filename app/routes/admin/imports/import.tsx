import { type ActionFunctionArgs, type LoaderFunctionArgs, redirect } from '@remix-run/node'
import { Link, useLoaderData } from '@remix-run/react'
import type { ReactNode } from 'react'
import { requireAdmin } from '#app/features/accounts/sessions.server.ts'
import { confirmImport, planOf, requireImport } from '#app/features/staff/imports.server.ts'
import { summaryOf } from '#app/features/staff/plan.server.ts'
import { Preview } from '#app/features/staff/preview.tsx'
import { useReloadOn } from '#app/live/browser/use-reload.ts'
import { Section } from '#app/ui/section.tsx'

export { keepForm as clientAction, shouldRevalidate } from '#app/ui/keep-form.ts'

const PREVIEWED = 100

export async function loader(call: LoaderFunctionArgs) {
  const admin = await requireAdmin(call)
  const { db, eventCursor } = call.context
  const { _id, state, percent, summary } = await requireImport(db, admin.id, call.params.id)
  const plan = state === 'PREVIEW' ? await planOf(db, _id) : undefined
  const preview = plan && { changes: plan.changes.slice(0, PREVIEWED), total: plan.changes.length }
  return { state, percent, summary: plan ? summaryOf(plan) : summary, preview, eventCursor }
}

export async function action(call: ActionFunctionArgs) {
  const admin = await requireAdmin(call)
  const { _id } = await requireImport(call.context.db, admin.id, call.params.id)
  await confirmImport(call.context.db, _id)
  return redirect(`/admin/imports/${_id}`)
}

const TITLES = { PREVIEW: 'Preview', RUNNING: 'Importing', DONE: 'Imported' }

export default function ImportPage(): ReactNode {
  const loaded = useLoaderData<typeof loader>()
  const { state, percent, summary, preview } = loaded
  useReloadOn(loaded, 250, ({ modelName }) => modelName === 'Import')
  return (
    <Section title={TITLES[state]}>
      <p role="status" className="font-display mb-4 text-2xl font-semibold">
        {summary}
      </p>
      {preview && <Preview {...preview} />}
      {state === 'RUNNING' && (
        <>
          <progress aria-label="Imported so far" max={100} value={percent} className="w-full" />
          <p className="text-muted mt-2 text-sm">It goes on if you leave this page.</p>
        </>
      )}
      {state === 'DONE' && (
        <>
          <p className="text-muted mb-4">
            They can be thanked at once. To sign in, each needs an invitation.
          </p>
          <Link to="/admin/invitations" className="button button-primary">
            Invite them
          </Link>
        </>
      )}
    </Section>
  )
}
