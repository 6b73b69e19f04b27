import type { LoaderFunctionArgs } from '@remix-run/node'
import { Link, useLoaderData } from '@remix-run/react'
import type { ReactNode } from 'react'
import { z } from 'zod'
import { requireAdmin } from '#app/features/accounts/sessions.server.ts'
import { getAuditLog } from '#app/features/admin/audit.server.ts'
import { PersonLink } from '#app/features/people/person-link.tsx'
import { idParam } from '#app/platform/http/fields.server.ts'
import { requireQuery } from '#app/platform/http/responses.server.ts'
import { Empty } from '#app/ui/empty.tsx'
import { Time } from '#app/ui/time.tsx'

export { shouldRevalidate } from '#app/ui/keep-form.ts'

export async function loader(call: LoaderFunctionArgs) {
  const admin = await requireAdmin(call)
  return getAuditLog(
    call.context.db,
    admin.id,
    requireQuery(call.request, z.object({ before: idParam })).before,
  )
}

export default function AuditLog(): ReactNode {
  const { lines, older } = useLoaderData<typeof loader>()
  if (lines.length === 0)
    return (
      <Empty glyph="📜" title="Nothing yet">
        What admins do is listed here.
      </Empty>
    )
  return (
    <>
      <ol className="panel divide-line text-muted divide-y px-5 py-2 text-sm">
        {lines.map(({ id, actor, keyName, deed, subject, detail, at }) => (
          <li key={id} className="flex justify-between gap-4 py-2.5">
            <span className="wrap-anywhere">
              {actor ? (
                <PersonLink person={actor} />
              ) : keyName ? (
                `The directory (${keyName})`
              ) : (
                'The command line'
              )}{' '}
              {deed} {subject && <PersonLink person={subject} />}
              <bdi className="text-ink">{detail}</bdi>
            </span>
            <span className="shrink-0">
              <Time at={at} />
            </span>
          </li>
        ))}
      </ol>
      {older && (
        <Link to={`?before=${older}`} className="button">
          Older
        </Link>
      )}
    </>
  )
}
