import type { ReactNode } from 'react'
import { t } from '#app/platform/language/t.ts'
import { Empty } from '#app/ui/empty.tsx'
import type { FeedQuery } from './query.ts'

export function EmptyFeed({ query }: { query: FeedQuery }): ReactNode {
  if (query.filter || query.value) {
    return (
      <Empty glyph="🔍" title={t('No kudos match')}>
        {t('Try fewer words, or clear the search.')}
      </Empty>
    )
  }
  if (query.view === 'received') {
    return (
      <Empty glyph="💌" title={t('Nothing for you yet')}>
        {t('When someone thanks you, it appears here at once.')}
      </Empty>
    )
  }
  return (
    <Empty
      glyph="🌱"
      title={query.view === 'sent' ? t('You have sent none yet') : t('No kudos yet')}
    >
      {t('Who made your week easier? Pick them from the team, and tell them.')}
    </Empty>
  )
}
