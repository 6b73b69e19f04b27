import type { Failure } from '#app/features/channels/delivery.server.ts'
import { PROBLEMS } from '#app/features/channels/problems.server.ts'
import { inEnglish } from '#app/platform/language/stored.server.ts'
import type { Message } from '#app/platform/language/t.ts'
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

const ADVICE: Record<string, Message> = {
  missing_scope: PROBLEMS.slackScopes,
  not_in_channel: PROBLEMS.slackUninvited,
  channel_not_found: PROBLEMS.slackNoChannel,
  is_archived: PROBLEMS.slackArchived,
  messages_tab_disabled: PROBLEMS.slackNoTab,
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
    const advice = ABOUT_THE_TOKEN.test(code) ? PROBLEMS.slackToken : ADVICE[code]
    const cause = original?.cause ?? original ?? error
    super(
      shorten(
        oneLine(
          code
            ? inEnglish(PROBLEMS.slackRefuses, {
                code,
                advice: advice && inEnglish(advice, { token }),
              })
            : inEnglish(PROBLEMS.slackAway, { said: messageOf(cause) }),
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
