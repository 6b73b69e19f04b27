import type { ReactNode } from 'react'
import { t } from '#app/platform/language/t.ts'
import type { Change } from './plan.server.ts'

export function ChangesTable({ changes, total }: { changes: Change[]; total: number }): ReactNode {
  const hasDates = changes.some(({ startDate }) => startDate)
  const ifDated = (text = ''): string[] => (hasDates ? [text] : [])
  return (
    <div role="group" aria-label={t('Changes')} tabIndex={0} className="overflow-x-auto">
      <table className="table whitespace-nowrap">
        {total > changes.length && (
          <caption className="text-muted mb-2 text-start">
            {t('The first {count}.', { count: changes.length })}
          </caption>
        )}
        <thead>
          <tr>
            {[
              t('Email'),
              t('First name'),
              t('Last name'),
              t('Department'),
              ...ifDated(t('Start date')),
              t('Status'),
            ].map((heading) => (
              <th key={heading}>{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {changes.map(({ email, firstName, lastName, department, startDate, isNew }) => (
            <tr key={email}>
              {[
                email,
                firstName,
                lastName,
                department,
                ...ifDated(startDate),
                isNew ? t('New') : t('Changed'),
              ].map((text, n) => (
                <td key={n}>{text}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  )
}
