import type { Failure } from '#app/features/channels/delivery.server.ts'
import { messageOf } from '#app/platform/operator-error.ts'
import { oneLine, shorten } from '#app/platform/text.ts'

/** Any other error is about the app or about Slack, and whatever was to be sent waits. */
const ABOUT_THE_MESSAGE =
  /^(invalid_(blocks.*|arguments|email)|msg(_blocks)?_too_long|no_text|cant_(update|delete)_message|edit_window_closed)$/
const ABOUT_THE_TOKEN =
  /^(invalid_auth|not_authed|token_(revoked|expired)|account_inactive|not_allowed_token_type)$/
const ABOUT_THE_CHANNEL =
  /^(channel_not_found|not_in_channel|is_archived|is_inactive|restricted_action.*)$/
const PASSING = /^(|ratelimited|(internal|fatal)_error|service_unavailable|request_timeout)$/
const MAX_RETRY_AFTER_MS = 3_600_000

const ADVICE: Record<string, string> = {
  missing_scope: 'Give the app the scopes of "kudos slack manifest", and install it again.',
  not_in_channel: 'Invite the app to SLACK_CHANNEL, with /invite @Kudos.',
  channel_not_found: 'Check SLACK_CHANNEL, and invite the app to it with /invite @Kudos.',
  is_archived: 'SLACK_CHANNEL has been archived.',
  messages_tab_disabled: 'Turn on the Messages tab in the app’s settings.',
}

export type TokenName = 'SLACK_BOT_TOKEN' | 'SLACK_APP_TOKEN'

/** What the libraries' errors may carry. They are not imported, so that they need not be loaded. */
type Thrown = { data?: { error?: string }; retryAfter?: number; original?: Error }

/** A call that failed, in words for an admin. */
export class SlackFault extends Error {
  override name = 'SlackFault'
  /** Slack's name for the error. It is empty if Slack gave none. */
  readonly code: string
  kind: Failure['kind']
  readonly retryAfterMs?: number

  constructor(error: unknown, token: TokenName) {
    const { data, retryAfter, original } = (error ?? {}) as Thrown
    const code = data?.error ?? (retryAfter === undefined ? '' : 'ratelimited')
    const advice = ABOUT_THE_TOKEN.test(code)
      ? `Check ${token}, which may have been revoked.`
      : ADVICE[code]
    const cause = original?.cause ?? original ?? error
    super(
      shorten(
        oneLine(
          code
            ? `Slack answered ${code}. ${advice ?? ''}`
            : `Slack cannot be reached: ${messageOf(cause)}`,
        ),
        300,
      ),
    )
    this.code = code
    this.kind =
      code === 'ratelimited' ? 'limit' : ABOUT_THE_MESSAGE.test(code) ? 'refused' : 'outage'
    this.retryAfterMs = retryAfter && Math.min(retryAfter * 1000, MAX_RETRY_AFTER_MS)
  }

  /** For a call about a channel that Kudos can do without, so that it holds up no others. */
  giveUpOnChannel(): void {
    if (ABOUT_THE_CHANNEL.test(this.code)) this.kind = 'refused'
  }

  /** Whether the same call may work in a moment, with nobody doing anything. */
  get mayPass(): boolean {
    return PASSING.test(this.code)
  }
}
