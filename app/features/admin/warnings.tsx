import { Link } from '@remix-run/react'
import type { ReactNode } from 'react'
import { CHANNEL_LABELS } from '#app/features/channels/channel.ts'
import { describeLag } from '#app/features/status/status.ts'
import { count } from '#app/platform/text.ts'
import type { Overview } from './overview.server.ts'

type Warning = { tab: string; title: string; text?: string }

/** What needs an admin, on each tab but the one that has the details. */
export function Warnings({ overview, here }: { overview: Overview; here: string }): ReactNode {
  return warningsOf(overview)
    .filter(({ tab }) => tab !== here)
    .map(({ tab, title, text }) => (
      <p key={title} className="bg-tint rounded-2xl px-4 py-3 text-sm wrap-anywhere">
        <strong>{title}</strong> {text}{' '}
        <Link to={`/admin/${tab}`} className="link">
          Details
        </Link>
      </p>
    ))
}

function warningsOf({ channels, refusals, consumers, backup, orphanKeys }: Overview): Warning[] {
  const refused = [...new Set(refusals.letters.map(({ email }) => email))]
  const behind = consumers.filter(({ lagSeconds }) => lagSeconds > 0)
  const skipping = consumers.filter(({ setAside }) => setAside > 0)
  return [
    ...channels.map(
      ({ name, state, lastError }) =>
        state === 'failing' && {
          tab: 'channels',
          title: `${CHANNEL_LABELS[name]} is failing.`,
          text: lastError?.text,
        },
    ),
    refusals.total > 0 && {
      tab: 'channels',
      title: `${count(refusals.total, 'mail was', 'mails were')} not sent, and can be sent again.`,
      text: `To ${refused.slice(0, 3).join(', ')}${refused.length > 3 ? ' and others' : ''}.`,
    },
    orphanKeys.length > 0 && {
      tab: 'keys',
      title: 'A former admin made a key that still works.',
      text: `Replace ${orphanKeys.join(', ')}.`,
    },
    Boolean(backup.error) && {
      tab: 'status',
      title: 'The daily backup is failing.',
      text: backup.error,
    },
    behind.length > 0 && {
      tab: 'status',
      title: 'Background work is behind.',
      text: behind
        .map(({ name, lagSeconds }) => `${name} is ${describeLag(lagSeconds)}.`)
        .join(' '),
    },
    skipping.length > 0 && {
      tab: 'status',
      title: 'Some changes could not be handled.',
      text: skipping
        .map(({ name, setAside }) => `${name} set aside ${count(setAside, 'event')}.`)
        .join(' '),
    },
  ].filter((warning) => warning !== false)
}
