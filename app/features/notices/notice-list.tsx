import { Link } from '@remix-run/react'
import { type ReactNode, useState } from 'react'
import { PersonLink } from '#app/features/people/person-link.tsx'
import { t } from '#app/platform/language/t.ts'
import { Avatar } from '#app/ui/avatar.tsx'
import { Empty } from '#app/ui/empty.tsx'
import { rich } from '#app/ui/rich.ts'
import { Time } from '#app/ui/time.tsx'
import { SENTENCES, type ShownNotice } from './notice.ts'
import { useReadInView } from './use-read.ts'

/** To see them is to read them. They stay marked as new until the page is left. */
export function NoticeList({ notices }: { notices: ShownNotice[] }): ReactNode {
  const unread = notices.filter(({ isRead }) => !isRead).map(({ id }) => id)
  const [fresh, setFresh] = useState(unread)
  if (unread.some((id) => !fresh.includes(id))) setFresh([...fresh, ...unread])

  const [upTo] = unread
  useReadInView(upTo)

  if (notices.length === 0) {
    return (
      <Empty glyph="🔔" title={t('Nothing new')}>
        {t(
          'Kudos for you, comments on your kudos, mentions of you and boards to sign appear here.',
        )}
      </Empty>
    )
  }
  return (
    <>
      {upTo && (
        <noscript>
          <form method="post" className="mb-5">
            <button name="upTo" value={upTo} className="button">
              {t('Mark all as read')}
            </button>
          </form>
        </noscript>
      )}
      <ol className="panel p-2">
        {notices.map(({ id, kind, person, path, excerpt, createdAt }) => (
          <li key={id}>
            <Link to={path} className="hover:bg-sunken flex items-start gap-3 rounded-2xl p-3">
              <Avatar person={person} size="md" />
              <span className="min-w-0 flex-1 wrap-anywhere">
                <span className="text-muted text-sm">
                  {rich(SENTENCES[kind], { name: <PersonLink person={person} isPlain /> })} ·{' '}
                  <Time at={createdAt} />
                </span>
                <span dir="auto" className="line-clamp-2 w-fit">
                  {excerpt}
                </span>
              </span>
              {fresh.includes(id) && (
                <span className="bg-tint text-accent rounded-full px-2.5 py-1 text-xs font-bold">
                  {t('New')}
                </span>
              )}
            </Link>
          </li>
        ))}
      </ol>
    </>
  )
}
