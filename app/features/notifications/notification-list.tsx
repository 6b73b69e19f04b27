import { Link } from '@remix-run/react'
import { type ReactNode, useEffect, useState } from 'react'
import { PersonLink } from '#app/features/people/person-link.tsx'
import { Avatar } from '#app/ui/avatar.tsx'
import { Empty } from '#app/ui/empty.tsx'
import { post } from '#app/ui/requests.ts'
import { Time } from '#app/ui/time.tsx'
import type { Notification } from './notification.ts'

/** To see them is to read them. They stay marked as new until the page is left. */
export function NotificationList({ notifications }: { notifications: Notification[] }): ReactNode {
  const unread = notifications.filter(({ isRead }) => !isRead).map(({ id }) => id)
  const [fresh, setFresh] = useState(unread)
  if (unread.some((id) => !fresh.includes(id))) setFresh([...fresh, ...unread])

  const [upTo] = unread
  useEffect(() => {
    const read = (): void => void (upTo && !document.hidden && post('/notifications', { upTo }))
    read()
    document.addEventListener('visibilitychange', read)
    return () => document.removeEventListener('visibilitychange', read)
  }, [upTo])

  if (notifications.length === 0) {
    return (
      <Empty glyph="🔔" title="Nothing new">
        Kudos for you, comments on your kudos, and mentions of you appear here.
      </Empty>
    )
  }
  return (
    <>
      {upTo && (
        <noscript>
          <form method="post" className="mb-5">
            <button name="upTo" value={upTo} className="button">
              Mark all as read
            </button>
          </form>
        </noscript>
      )}
      <ol className="panel p-2">
        {notifications.map(({ id, kudoId, actor, deed, excerpt, createdAt }) => (
          <li key={id}>
            <Link
              to={`/kudos/${kudoId}`}
              className="hover:bg-sunken flex items-start gap-3 rounded-2xl p-3"
            >
              <Avatar person={actor} size="md" />
              <span className="min-w-0 flex-1 wrap-anywhere">
                <span className="text-muted text-sm">
                  <PersonLink person={actor} isPlain /> {deed} · <Time at={createdAt} />
                </span>
                <span dir="auto" className="line-clamp-2 w-fit">
                  {excerpt}
                </span>
              </span>
              {fresh.includes(id) && (
                <span className="bg-tint text-accent rounded-full px-2.5 py-1 text-xs font-bold">
                  New
                </span>
              )}
            </Link>
          </li>
        ))}
      </ol>
    </>
  )
}
