import { forgetChannel, isOn, noteOutcome } from '#app/features/channels/channels.server.ts'
import { deliver } from '#app/features/channels/delivery.server.ts'
import { keepConsuming, type Running } from '#app/platform/consumer.server.ts'
import type { Services } from '#app/platform/context.server.ts'
import { isNews } from '#app/platform/events.server.ts'
import { idIn, is } from '#app/platform/filters.server.ts'
import { isId } from '#app/platform/ids.ts'
import { persist, recordOf } from '#app/pulse/index.ts'
import { compose } from './compose.server.ts'
import { postDueDigests } from './digest.server.ts'
import { postLetters } from './letters.server.ts'
import { sendMail } from './smtp.server.ts'

const STREAMS = { kudos: 'letters-for-kudos', urgent: 'send-links', bulk: 'send-letters' }
const ROUND_MS = 5 * 60_000
const GIVE_UP_AFTER_MS = 3 * 86_400_000

/** One stream turns kudos into letters. Two more send letters, so that no recovery link waits behind a digest. */
export async function startPostOffice(services: Services): Promise<Running | undefined> {
  const { db, pulse, settings, log } = services
  if (!isOn(settings, 'mail'))
    return void (await forgetChannel(services, 'mail', Object.values(STREAMS)))

  const onHistoryLost = ({ message }: Error): Promise<void> =>
    noteOutcome(db, 'mail', `Mail from before now was not sent. ${message}`)
  const sender = (name: string, kind: 'RECOVER' | { not: 'RECOVER' }): Promise<Running> =>
    keepConsuming(
      {
        name,
        open: (name) =>
          pulse.letter.stream({
            name,
            create: { kind },
            update: { after: { kind, state: 'WAITING' } },
            onHistoryLost,
          }),
        handle: async (events, signal) => {
          for (const event of events) await send(services, recordOf(event).id, signal)
        },
      },
      services,
    )

  const consumers = [
    await sender(STREAMS.urgent, 'RECOVER'),
    await sender(STREAMS.bulk, { not: 'RECOVER' }),
    await keepConsuming(
      {
        name: STREAMS.kudos,
        open: (name) => pulse.kudo.stream({ name, create: {}, onHistoryLost }),
        handle: async (events) => {
          for (const { created } of events.filter(isNews)) {
            const users = await db.users
              .where(idIn(created.recipientIds.filter(isId)))
              .select('email')
              .all()
            await postLetters(
              db,
              users.map(({ email }) => ({ kind: 'KUDO', email, about: created.id })),
            )
          }
        },
      },
      services,
    ),
  ]

  const round = (): void =>
    void makeRound(services).catch((err: unknown) => log.warn({ err }, 'The mail round failed.'))
  const timer = setInterval(round, ROUND_MS)
  round()
  return {
    stop: async () => {
      clearInterval(timer)
      await Promise.all(consumers.map((consumer) => consumer.stop()))
    },
  }
}

/** The letter's state keeps an event that comes twice from making two mails. */
async function send(services: Services, id: string, signal: AbortSignal): Promise<void> {
  const { db, settings } = services
  const waiting = db.letters.where({ _id: id, state: 'WAITING' })
  const letter = await waiting.first()
  const mail = letter && (await compose(services, letter))
  const failure =
    mail &&
    (await deliver(services, 'mail', () => sendMail(settings, letter.email, mail, id), signal))
  await persist(
    () => waiting.update({ state: failure?.kind === 'deferred' ? 'DEFERRED' : 'DONE' }),
    signal,
  )
}

/** What the clock causes, and no event: digests, and another try for letters that were put off. */
async function makeRound({ db }: Services): Promise<void> {
  await postDueDigests(db)
  const isRecent = is('createdAt', '$gt', new Date(Date.now() - GIVE_UP_AFTER_MS))
  await db.letters.where({ state: 'DEFERRED' }).where(isRecent).updateAndCount({ state: 'WAITING' })
}
