import { OperatorError } from '#app/platform/operator-error.ts'
import { isLocalOnly } from '#app/platform/settings/settings.server.ts'
import { newToken } from '#app/platform/tokens.server.ts'
import { DEMO_EMAIL } from '#server/demo/people.ts'
import { type DemoSize, seed } from '#server/demo/seed.ts'
import { createHasher } from '#server/hasher.ts'
import { progress, withDatabase } from './context.ts'

export function demo(size: DemoSize): Promise<void> {
  return withDatabase(async (db, settings) => {
    if ((await db.users.first()) || (await db.kudos.first())) {
      throw new OperatorError(
        'The demo needs an empty database, and this one has data. ' +
          'To try it beside yours, set KUDOS_DATA_DIR to a new folder.',
      )
    }
    // A password that is printed in the docs must not open an app that others can reach.
    const password = isLocalOnly(settings) ? 'thank-you' : newToken().slice(0, 16)
    await using hasher = createHasher()
    await seed(db, size, await hasher.hash(password), progress('Kudos'))
    console.log(`Made up ${size.people} people and ${size.kudos} kudos. None of them is real.`)
    console.log(`Email: ${DEMO_EMAIL}\nPassword: ${password}`)
  }, 'create')
}
