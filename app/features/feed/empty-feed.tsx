import type { ReactNode } from 'react'
import { Empty } from '#app/ui/empty.tsx'
import type { FeedQuery } from './query.ts'

export function EmptyFeed({ query }: { query: FeedQuery }): ReactNode {
  if (query.filter || query.value) {
    return (
      <Empty glyph="🔍" title="No kudos match">
        Try fewer words, or clear the search.
      </Empty>
    )
  }
  if (query.view === 'received') {
    return (
      <Empty glyph="💌" title="Nothing for you yet">
        When someone thanks you, it appears here at once.
      </Empty>
    )
  }
  return (
    <Empty glyph="🌱" title={query.view === 'sent' ? 'You have sent none yet' : 'No kudos yet'}>
      Who made your week easier? Pick them from the team, and tell them.
    </Empty>
  )
}
