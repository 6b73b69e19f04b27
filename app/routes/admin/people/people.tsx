import type { LoaderFunctionArgs } from '@remix-run/node'
import { Form, Link, useLoaderData } from '@remix-run/react'
import type { ReactNode } from 'react'
import { z } from 'zod'
import { requireAdmin } from '#app/features/accounts/sessions.server.ts'
import { type Status, STATUSES } from '#app/features/admin/account.ts'
import { getAccounts } from '#app/features/admin/accounts.server.ts'
import { Badges } from '#app/features/admin/badges.tsx'
import { nameOf } from '#app/features/people/person.ts'
import { idParam, searchParam } from '#app/platform/http/fields.server.ts'
import { requireQuery } from '#app/platform/http/responses.server.ts'
import { Avatar } from '#app/ui/avatar.tsx'
import { Empty } from '#app/ui/empty.tsx'
import { SearchBox } from '#app/ui/search-box.tsx'

export { shouldRevalidate } from '#app/ui/keep-form.ts'

export async function loader(call: LoaderFunctionArgs) {
  await requireAdmin(call)
  const status = z.enum(Object.keys(STATUSES) as Status[], 'is not a status').default('all')
  const query = requireQuery(
    call.request,
    z.object({ search: searchParam, status, after: idParam }),
  )
  return { ...query, ...(await getAccounts(call.context.db, query)) }
}

export default function People(): ReactNode {
  const { accounts, hasMore, search, status } = useLoaderData<typeof loader>()
  return (
    <>
      <Form role="search" className="flex flex-wrap gap-2">
        <SearchBox
          name="search"
          label="Name, address or department"
          defaultValue={search}
          className="flex-[9_1_16rem]"
        />
        <select
          name="status"
          aria-label="Status"
          defaultValue={status}
          onChange={({ target }) => target.form?.requestSubmit()}
          className="input flex-[1_1_9rem] text-sm"
        >
          {Object.entries(STATUSES).map(([value, label]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
        <button className="button">Search</button>
      </Form>
      {accounts.length === 0 && <Empty glyph="🔍" title="Nobody matches" />}
      <ul className="panel p-2 empty:hidden">
        {accounts.map((account) => (
          <li key={account.id}>
            <Link
              to={`/admin/people/${account.id}`}
              className="hover:bg-sunken flex items-center gap-3 rounded-2xl px-3 py-2"
            >
              <Avatar person={account} />
              <span className="min-w-0 flex-1 *:block *:truncate">
                <span className="font-semibold">
                  <bdi>{nameOf(account)}</bdi>
                </span>
                <span className="text-muted text-sm">
                  {[account.email, account.department].filter(Boolean).join(' · ')}
                </span>
              </span>
              <Badges account={account} />
            </Link>
          </li>
        ))}
      </ul>
      {hasMore && (
        <Link
          to={`?${new URLSearchParams({ search, status, after: accounts.at(-1)?.id ?? '' })}`}
          className="button"
        >
          Next people
        </Link>
      )}
    </>
  )
}
