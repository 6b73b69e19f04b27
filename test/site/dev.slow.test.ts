import { resolve } from 'node:path'
import { expect, test } from 'vitest'
import { App, launch } from '#test/support/app.ts'
import { scratchFolder } from '#test/support/basics.ts'

class DevApp extends App {
  launchServer() {
    return launch(['server/dev.ts'], this.env, resolve('.'))
  }
}

test('the dev server runs the source: a page has its icons, and a kudo goes out live', async () => {
  // It runs in the checkout, where a developer's `.env` may name real services.
  const off = { SMTP_URL: '', MAIL_FROM: '', CHAT_WEBHOOK_URL: '', KUDOS_BACKUP_DIR: '' }
  await using app = await DevApp.start({ ...off, KUDOS_DATA_DIR: scratchFolder() })
  const [ada, bo] = [await app.signUp('Ada'), await app.member('Bo')]
  expect((await ada.get('/home')).text).toContain('class="lucide lucide-bell')
  using stream = await bo.listen()
  await ada.thank(bo, 'From the source')
  expect(await stream.sees('From the source')).toMatchObject({ modelName: 'Kudo' })
})
