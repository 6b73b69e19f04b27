import type { ReactNode } from 'react'
import { Errors, Form, Submit } from '#app/ui/form.tsx'
import { Section } from '#app/ui/section.tsx'
import { Time } from '#app/ui/time.tsx'
import { type Channel, CHANNEL_LABELS } from './channel.ts'

const HOW_TO = {
  mail: 'With SMTP_URL and MAIL_FROM set on the server, Kudos mails invitations, password links, kudos and a weekly digest.',
  chat: 'With CHAT_WEBHOOK_URL set on the server, public kudos are announced in Slack, Teams or Discord.',
  slack:
    'With SLACK_BOT_TOKEN and SLACK_APP_TOKEN set on the server, people can thank each other with /kudos in Slack, and hear of it there.',
}

export function ChannelPanel({
  name,
  state,
  lastSentAt,
  lastError,
  onlyAccepts,
}: Channel): ReactNode {
  return (
    <Section title={CHANNEL_LABELS[name]}>
      <p
        className={`font-display mb-2 text-2xl font-semibold capitalize ${state === 'failing' ? 'text-danger' : ''}`}
      >
        {state}
      </p>
      {state === 'off' ? (
        <p className="text-muted text-sm">{HOW_TO[name]}</p>
      ) : (
        <Form className="text-muted space-y-2 text-sm wrap-anywhere">
          <p>
            {lastSentAt ? (
              <>
                {onlyAccepts ? 'Last accepted' : 'Last sent'}: <Time at={lastSentAt} />
              </>
            ) : (
              'Nothing has been sent yet.'
            )}
          </p>
          {onlyAccepts && (
            <p>
              Teams answers before it posts. If nothing appears, look at the flow’s run history.
            </p>
          )}
          {lastError && (
            <p>
              Last error, <Time at={lastError.at} />:{' '}
              <span className="text-ink">{lastError.text}</span>
            </p>
          )}
          <Submit name="channel" value={name} className="button text-ink mt-2">
            Send a test
          </Submit>
          <Errors of={['form', 'channel', name]} />
        </Form>
      )}
    </Section>
  )
}
