import { useEffect, useState } from 'react'
import { getJson } from '#app/ui/forms/requests.ts'
import { useLatest } from '#app/ui/hooks.ts'
import { type FeedPage, type FeedQuery, type Place, toCursor } from './query.ts'

export type NextPage = FeedPage & { eventCursor: string }
export type Loading = { status: 'idle' | 'loading' | 'failed'; load: () => void }

/**
 * Fetches the page after `until`, once however often `load` is called meanwhile. If the feed has
 * changed by the time of the answer, as after another search, the answer is dropped.
 */
export function useNextPage(
  query: FeedQuery,
  until: Place | undefined,
  onPage: (next: NextPage) => void,
): Loading {
  const [asked, setAsked] = useState<{ until?: Place; status: Loading['status'] }>()
  const status = asked && asked.until === until ? asked.status : 'idle'
  const latest = useLatest({ query, onPage })

  useEffect(() => {
    if (status !== 'loading' || !until) return
    let isWanted = true
    const { query } = latest.current
    const params = { ...query, value: query.value ?? '', cursor: toCursor(until) }
    void getJson<NextPage>('/home/feed', params).then((next) => {
      if (!isWanted) return
      if (next) latest.current.onPage(next)
      else setAsked({ until, status: 'failed' })
    })
    return () => {
      isWanted = false
    }
  }, [status, until, latest])

  return { status, load: () => setAsked({ until, status: 'loading' }) }
}
