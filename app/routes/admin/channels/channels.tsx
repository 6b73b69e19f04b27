import type { ActionFunctionArgs } from '@remix-run/node'
import { Outlet, useOutletContext } from '@remix-run/react'
import type { ReactNode } from 'react'
import { z } from 'zod'
import { requireAdmin } from '#app/features/accounts/sessions.server.ts'
import { requireAccount } from '#app/features/admin/accounts.server.ts'
import { audit } from '#app/features/admin/audit.server.ts'
import type { Overview } from '#app/features/admin/overview.server.ts'
import { ChannelPanel } from '#app/features/channels/channel-panel.tsx'
import { isOn, noteOutcome } from '#app/features/channels/channels.server.ts'
import { postToChat } from '#app/features/chat/webhook.server.ts'
import { RefusedList } from '#app/features/mail/refused-list.tsx'
import { getLetterhead } from '#app/features/mail/compose.server.ts'
import { sendTestMail } from '#app/features/mail/smtp.server.ts'
import { choice } from '#app/platform/http/fields.server.ts'
import { handleForm } from '#app/platform/http/forms.server.ts'
import { redirectWithNotice } from '#app/platform/http/notices.server.ts'
import { Refusal } from '#app/platform/http/refusal.ts'

export { keepForm as clientAction } from '#app/ui/keep-form.ts'

/** Sends a test at once, past any queue, so that its error can be shown. */
export async function action(call: ActionFunctionArgs) {
  const { db, settings, origin: url } = call.context
  const { id, email } = await requireAccount(db, (await requireAdmin(call)).id)
  return handleForm(
    call,
    z.object({ channel: choice('Channel', ['mail', 'chat']) }),
    async ({ channel }) => {
      if (!isOn(settings, channel)) throw new Refusal(channel, 'It is off.')
      const [headline, message] = ['A test from Kudos', 'It works.']
      const failure = await (channel === 'chat'
        ? postToChat(settings, { headline, message, url })
        : sendTestMail(settings, email, {
            subject: headline,
            paragraphs: [message],
            button: { label: 'Open Kudos', url },
            letterhead: await getLetterhead(db),
          }))
      await noteOutcome(db, channel, failure?.reason)
      await audit(db, id, 'sent a test by', { detail: channel })
      if (failure) throw new Refusal(channel, failure.reason)
      const posted =
        settings.CHAT_FORMAT === 'teams' ? 'Test accepted. Look for it in Teams' : 'Test posted'
      return redirectWithNotice(
        call,
        '/admin/channels',
        channel === 'chat' ? posted : `Test sent to ${email}`,
      )
    },
  )
}

export default function Channels(): ReactNode {
  const { channels, refusals } = useOutletContext<Overview>()
  return (
    <>
      <Outlet />
      <div className="grid grid-cols-1 items-start gap-4 md:grid-cols-2">
        {channels.map((channel) => (
          <ChannelPanel key={channel.name} {...channel} />
        ))}
      </div>
      <RefusedList {...refusals} />
    </>
  )
}
