import { Form, Link } from '@remix-run/react'
import { Circle, CircleCheck } from 'lucide-react'
import type { ReactNode } from 'react'
import { useLive } from '#app/live/browser/use-live.ts'
import { msg, t } from '#app/platform/language/t.ts'
import { Sheet } from '#app/ui/dialogs/sheet.tsx'
import { type Steps, tick } from './checklist.ts'

const STEPS = [
  ['name', msg('Name the company'), '/admin/company'],
  ['people', msg('Bring people in'), '/admin/invitations'],
  ['kudo', msg('Send the first kudo'), '/home/kudo'],
  ['mail', msg('Connect mail'), '/admin/channels'],
  ['chat', msg('Connect chat'), '/admin/channels'],
  ['backups', msg('Turn backups on'), '/admin/status'],
] as const

/** `isLeading` sets it above the feed. Otherwise a button stands for it on a phone. */
type Props = { loaded: Steps; eventCursor: string; isLeading: boolean }

export function ChecklistPanel({ loaded, eventCursor, isLeading }: Props): ReactNode {
  const [steps] = useLive(loaded, eventCursor, tick)
  const done = Object.values(steps).filter(Boolean).length
  const progress = t('{done} of {count} done', { done, count: STEPS.length })
  const panel = (
    <section aria-label={t('Getting started')} className="panel @container">
      <div className="flex flex-wrap items-baseline justify-between gap-x-3 px-4 pt-4 pb-2 in-open:pe-12">
        <h2 className="eyebrow">{t('Getting started')}</h2>
        <span className="text-muted text-sm">{progress}</span>
      </div>
      <ol className="grid grid-cols-1 px-2 @max-2xs:text-sm @md:grid-flow-col @md:grid-cols-2 @md:grid-rows-3">
        {STEPS.map(([step, label, to]) => (
          <li key={step}>
            <Link to={to} className="hover:bg-sunken flex items-center gap-2.5 rounded-2xl p-2">
              {steps[step] ? (
                <CircleCheck role="img" aria-label={t('Done:')} className="text-accent" />
              ) : (
                <Circle className="text-muted" />
              )}
              <span className={steps[step] ? 'text-muted line-through' : 'font-semibold'}>
                {t(label)}
              </span>
            </Link>
          </li>
        ))}
      </ol>
      <Form method="post" action="/admin/checklist/hide" className="px-2 pb-2 text-end">
        <button className="quiet">{t('Hide this list')}</button>
      </Form>
    </section>
  )
  if (isLeading) return <div className="mb-3 md:mb-5">{panel}</div>
  const label = (
    <>
      <CircleCheck className="text-accent" /> {t('Getting started')}
    </>
  )
  return <Sheet label={label}>{panel}</Sheet>
}
