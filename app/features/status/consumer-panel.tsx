import type { ReactNode } from 'react'
import { Errors, Form, Submit } from '#app/ui/form.tsx'
import { Section } from '#app/ui/section.tsx'
import { Time } from '#app/ui/time.tsx'
import { type ConsumerStatus, describeLag, type SetAsideEvent } from './status.ts'

const JOBS: Record<string, string> = {
  'announce-in-chat': 'Posting in chat',
  'forget-comments': 'Erasing former members’ comments',
  'forget-kudos': 'Erasing former members’ kudos',
  'import-staff': 'Importing people',
  'index-kudos': 'Indexing kudos for search',
  'letters-for-alerts': 'Queueing mail about accounts',
  'letters-for-kudos': 'Queueing mail about kudos',
  'notify-comments': 'Notifying of comments',
  'notify-kudos': 'Notifying of kudos',
  'people-upkeep': 'Following renames and deletions',
  'send-letters': 'Sending mail',
}

export function ConsumerPanel({ consumers }: { consumers: ConsumerStatus[] }): ReactNode {
  return (
    <Section title="Background work">
      <table className="table">
        <thead>
          <tr>
            <th>Job</th>
            <th>Lag</th>
            <th>Set aside</th>
          </tr>
        </thead>
        <tbody>
          {consumers.map(({ name, lagSeconds, setAside }) => (
            <tr key={name}>
              <td>
                {JOBS[name]} <code className="text-muted block text-xs">{name}</code>
              </td>
              <td className={lagSeconds > 0 ? 'text-danger font-semibold' : undefined}>
                {describeLag(lagSeconds)}
              </td>
              <td className={setAside > 0 ? 'text-danger font-semibold' : undefined}>{setAside}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Section>
  )
}

export function SetAsidePanel({ events }: { events: SetAsideEvent[] }): ReactNode {
  if (events.length === 0) return null
  return (
    <Section title="Set aside">
      <p className="text-muted mb-3 text-sm">
        These changes could not be handled, and the work went on without them. Pages leave an
        invalid record out until it is repaired. The newest are listed here, for 30 days.
      </p>
      <ul className="divide-line divide-y text-sm wrap-anywhere">
        {events.map(({ consumer, eventId, modelName, recordId, isInvalid, at }) => (
          <li key={consumer + eventId} className="py-2">
            {modelName} <code>{recordId}</code>{' '}
            {isInvalid ? 'is invalid.' : 'caused an error. The server’s log has it.'}
            <span className="text-muted block text-xs">
              {consumer} · event <code>{eventId}</code> · <Time at={at} />
            </span>
          </li>
        ))}
      </ul>
      <Form className="mt-3">
        <Submit className="button">Clear the list</Submit>
        <Errors />
      </Form>
    </Section>
  )
}
