// Every instance holds a socket, and Slack gives each envelope to any one of them.
import type { SocketModeClient } from '@slack/socket-mode'
import { noteOutcome } from '#app/features/channels/channels.server.ts'
import { backoff } from '#app/features/channels/delivery.server.ts'
import type { Running } from '#app/platform/jobs/consumer.server.ts'
import { pause } from '#app/pulse/index.ts'
import { optionsOf, SILENT, TIMEOUT_MS } from './client.server.ts'
import { type Envelope, receive } from './envelope.server.ts'
import type { Tools } from './errand.server.ts'
import { SlackFault } from './fault.server.ts'

/** Slack ends each connection after some hours. One that has lasted this long was no failure. */
const STEADY_MS = 10_000
const CHECK_EVERY_MS = 5 * 60_000
const FINISH_WITHIN_MS = 4000

/** The library's own reconnecting ends the process if it meets a revoked token, so that is done here. */
export async function keepListening(tools: Tools): Promise<Running> {
  const { db, settings, log } = tools
  const { SocketModeClient } = await import('@slack/socket-mode')
  const [stopping, stopped] = [new AbortController(), new AbortController()]
  const working = new Set<Promise<unknown>>()
  const onEnvelope = (envelope: Envelope): void => {
    const work = receive(tools, envelope, stopping.signal)
      .catch((err: unknown) => log.warn({ err }, 'An answer could not be given in Slack.'))
      .finally(() => working.delete(work))
    working.add(work)
  }
  const note = (problem?: string): Promise<void> =>
    noteOutcome(db, 'slack-socket', problem).catch(() => {})

  const run = async (): Promise<void> => {
    for (let failures = 0; !stopping.signal.aborted;) {
      const startedAt = Date.now()
      const client = new SocketModeClient({
        appToken: String(settings.SLACK_APP_TOKEN),
        autoReconnectEnabled: false,
        clientOptions: optionsOf(settings),
        logger: SILENT,
      }).on('slack_event', onEnvelope)
      const fault = await hold(tools, client, note, stopped.signal)
      failures = fault || Date.now() - startedAt < STEADY_MS ? failures + 1 : 0
      if (fault && !stopping.signal.aborted) {
        if (failures === 1)
          log.warn(
            { channel: 'slack', code: fault.code },
            'There is no connection to Slack. /admin says why.',
          )
        await note(fault.message)
      }
      if (failures > 0) await pause(fault?.retryAfterMs ?? backoff(failures), stopping.signal)
    }
  }
  const running = run()

  return {
    stop: async () => {
      stopping.abort()
      await Promise.race([Promise.all(working), pause(FINISH_WITHIN_MS, stopped.signal)])
      stopped.abort()
      await running
    },
  }
}

/** Connects, and waits until the connection has ended. Gives the fault if it never stood. */
async function hold(
  { slack }: Tools,
  client: SocketModeClient,
  note: (problem?: string) => Promise<void>,
  stopped: AbortSignal,
): Promise<SlackFault | undefined> {
  const closed = new AbortController()
  const ended = AbortSignal.any([stopped, closed.signal])
  client.once('disconnected', () => closed.abort())
  try {
    const isGreeted = await Promise.race([
      client.start().then(() => true),
      pause(2 * TIMEOUT_MS, ended),
    ])
    if (!isGreeted) throw new Error('the socket did not open.')
    // The bot's token can be revoked by itself, and nothing else would show that until a post fails.
    while (!ended.aborted) {
      const problem = await slack
        .ask((web) => web.auth.test())
        .then(
          () => undefined,
          (fault: SlackFault) => fault.message,
        )
      await note(problem)
      await pause(problem ? TIMEOUT_MS : CHECK_EVERY_MS, ended)
    }
  } catch (error) {
    return new SlackFault(error ?? new Error('the socket did not open.'), 'SLACK_APP_TOKEN')
  } finally {
    await client.disconnect()
  }
}
