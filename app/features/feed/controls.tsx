import { Link, useNavigate } from '@remix-run/react'
import { SlidersHorizontal, X } from 'lucide-react'
import { type ReactNode, useEffect, useRef } from 'react'
import { useValues } from '#app/features/company/values/use-values.ts'
import { msg, t } from '#app/platform/language/t.ts'
import { SearchBox } from '#app/ui/forms/search-box.tsx'
import { useDebounce, useIsHydrated } from '#app/ui/hooks.ts'
import { Sheet } from '#app/ui/dialogs/sheet.tsx'
import { Tabs } from '#app/ui/tabs.tsx'
import { type FeedQuery, SORTS, VIEWS } from './query.ts'

const VIEW_LABELS = { everyone: msg('Everyone'), received: msg('Received'), sent: msg('Sent') }
const SORT_LABELS = { date: msg('Newest'), sender: msg('By sender'), emoji: msg('By emoji') }
const DEFAULTS = { view: 'everyone', filter: '', sort: 'date', value: '' }
const SELECT = 'input md:field-sizing-content md:w-auto md:max-w-48 md:pointer-fine:text-sm'

/** The address of a query, without the parameters that have their default values. */
function pathOf(query: Record<string, unknown>): string {
  const given = Object.entries(DEFAULTS).flatMap(([name, usual]) =>
    (query[name] || usual) === usual ? [] : [[name, String(query[name])]],
  )
  return given.length > 0 ? `/home?${new URLSearchParams(given)}` : '/home'
}

export function FeedControls({ query }: { query: FeedQuery }): ReactNode {
  const values = useValues().filter(({ id, isRetired }) => !isRetired || id === query.value)
  const navigate = useNavigate()
  const debounce = useDebounce(250)
  const form = useRef<HTMLFormElement>(null)
  const isHydrated = useIsHydrated()

  const apply = (replace: boolean): void => {
    const path = pathOf(Object.fromEntries(new FormData(form.current ?? undefined)))
    // A search that was waiting for a pause in typing must not close a composer that has opened
    // since.
    if (location.pathname === '/home') navigate(path, { replace, preventScrollReset: true })
  }

  const cancelPendingSearch = (): void => debounce(() => {})

  // The controls follow the address, as after Back, but never overwrite what someone is typing.
  const shown = useRef(query)
  useEffect(() => {
    if (shown.current === query) return
    shown.current = query
    for (const name of ['filter', 'sort', 'value'] as const) {
      const control = form.current?.elements.namedItem(name) as HTMLInputElement | null
      const isTyping = name === 'filter' && control === document.activeElement && isDirty.current
      if (control && !isTyping) control.value = query[name] ?? ''
    }
  }, [query])
  const isDirty = useRef(false)
  useEffect(() => {
    const forget = (): void => {
      isDirty.current = false
    }
    addEventListener('popstate', forget)
    return () => removeEventListener('popstate', forget)
  }, [])

  return (
    <div className="short:mb-1 short:gap-y-0.5 mb-2 flex flex-col gap-1.5 sm:max-md:flex-row-reverse md:mb-4 md:gap-3">
      <form
        ref={form}
        role="search"
        action="/home"
        autoComplete="off"
        onSubmit={(event) => {
          event.preventDefault()
          cancelPendingSearch()
          apply(false)
        }}
        className="flex flex-1 gap-2 md:flex-wrap"
      >
        <input type="hidden" name="view" value={query.view} />
        <SearchBox
          name="filter"
          label={t('Search kudos')}
          defaultValue={query.filter}
          onChange={() => {
            isDirty.current = true
            debounce(() => apply(query.filter !== ''))
          }}
          className="min-w-0 flex-[1_1_12rem]"
        />
        <Sheet
          label={<FiltersLabel query={query} />}
          className="button relative min-w-11 rounded-xl px-3"
        >
          <div className="flex gap-2 in-open:flex-col in-open:gap-3 in-open:p-4">
            <p className="eyebrow hidden in-open:block">{t('Sort and filter')}</p>
            <select
              name="sort"
              aria-label={t('Sort')}
              defaultValue={query.sort}
              onChange={() => apply(false)}
              className={SELECT}
            >
              {SORTS.map((sort) => (
                <option key={sort} value={sort}>
                  {t(SORT_LABELS[sort])}
                </option>
              ))}
            </select>
            <select
              name="value"
              aria-label={t('Value')}
              defaultValue={query.value}
              onChange={() => apply(false)}
              className={SELECT}
            >
              <option value="">{t('All values')}</option>
              {values.map(({ id, name }) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
            </select>
            {!isHydrated && (
              <noscript>
                <button className="button w-full">{t('Search')}</button>
              </noscript>
            )}
          </div>
        </Sheet>
      </form>
      <div className="flex items-center justify-between">
        <Tabs
          label={t('Views')}
          tabs={VIEWS.map((view) => ({
            to: pathOf({ ...query, view }),
            label: t(VIEW_LABELS[view]),
            isCurrent: view === query.view,
          }))}
        />
        {pathOf(query) !== '/home' && (
          <Link to="/home" className="quiet">
            <X /> {t('Clear')}
          </Link>
        )}
      </div>
    </div>
  )
}

/** What the button says that hides the sort and the filters, with how many of them are set. */
function FiltersLabel({ query }: { query: FeedQuery }): ReactNode {
  const count = Number(query.sort !== DEFAULTS.sort) + Number(Boolean(query.value))
  return (
    <>
      <SlidersHorizontal className="text-base" />
      <span className="sr-only">{t('Sort and filter')}</span>
      {count > 0 && <span className="count">{count}</span>}
    </>
  )
}
