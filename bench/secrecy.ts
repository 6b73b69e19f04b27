import { openCompany } from './companies.ts'
import { timed } from './http.ts'
import { median, report } from './table.ts'

const ROUNDS = 1000
const PRIVATE_KUDOS = 20

/** Whether an outsider can time a private kudo. Two searches that both find nothing give the noise. */
export async function secrecy(mongoUrl: string): Promise<void> {
  const { app, admin } = await openCompany(mongoUrl, 'live')
  const [sender, recipient, quiet] = [
    await app.signUp('Sam'),
    await app.signUp('Rita'),
    await app.signUp('Quiet'),
  ]
  for (let n = 0; n < PRIVATE_KUDOS; n++)
    await sender.thank(recipient, `Chemotherapy ${n}`, { isPrivate: 'on' })

  const pairs = {
    [`A search for a word in ${PRIVATE_KUDOS} private kudos, beside one in none`]: [
      'filter=chemoth',
      'filter=chemotx',
    ],
    'Two searches for words in none': ['filter=chemoty', 'filter=chemotz'],
    'The list of their sender, beside that of someone who sent none': [sender, quiet].map(
      ({ id }) => `view=sent&personId=${id}`,
    ),
  }
  for (const [work, queries] of Object.entries(pairs)) {
    const times: number[][] = [[], []]
    for (let round = 0; round < ROUNDS; round++) {
      for (const n of round % 2 ? [0, 1] : [1, 0])
        times[n]?.push(await timed(`${app.url}/home/feed?${queries[n]}`, admin.cookie))
    }
    report(work, times.map((each) => `${median(each).toFixed(2)} ms`).join(' and '))
  }
  await app[Symbol.asyncDispose]()
}
