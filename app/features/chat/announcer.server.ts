import { forgetChannel, isOn, noteOutcome } from '#app/features/channels/channels.server.ts'
import { deliver, type Failure } from '#app/features/channels/delivery.server.ts'
import { getCard } from '#app/features/kudos/cards.server.ts'
import { headlineOf } from '#app/features/kudos/headline.ts'
import { keepConsuming, type Running } from '#app/platform/consumer.server.ts'
import type { Services } from '#app/platform/context.server.ts'
import { isNews } from '#app/platform/events.server.ts'
import { postToChat } from './webhook.server.ts'

const STREAM = 'announce-in-chat'

/** The stream's cursor is the only queue: an event is acknowledged once its message is out. */
export async function startChatAnnouncer(services: Services): Promise<Running | undefined> {
  const { db, pulse, settings, origin } = services
  if (!isOn(settings, 'chat')) return void (await forgetChannel(services, 'chat', [STREAM]))

  // Read afresh for each try: during an outage the kudo may be edited, deleted or made private.
  const announce = async (id: string): Promise<Failure | undefined> => {
    const card = await getCard(db, id)
    if (!card || card.isPrivate) return undefined
    return postToChat(settings, {
      headline: headlineOf(card),
      message: card.message,
      url: `${origin}/kudos/${id}`,
    })
  }
  const onHistoryLost = ({ message }: Error): Promise<void> =>
    noteOutcome(db, 'chat', `Kudos from before now were not announced. ${message}`)

  return keepConsuming(
    {
      name: STREAM,
      isOneByOne: true,
      open: (name) => pulse.kudo.stream({ name, create: { isPrivate: false }, onHistoryLost }),
      handle: async ([event], signal) => {
        if (event && isNews(event))
          await deliver(services, 'chat', () => announce(event.created.id), signal)
      },
    },
    services,
  )
}
