import { once } from 'node:events'
import { connect, createServer } from 'node:net'
import { cards, expect, test } from '#test/support/browser.ts'

test(
  'when every connection has died in silence, the feed catches up',
  { tag: '@slow' },
  async ({ app, open }) => {
    const pairs = []
    const proxy = createServer((browser) => {
      const server = connect(Number(app.env.PORT), '127.0.0.1')
      for (const socket of [browser, server]) socket.on('error', () => {})
      browser.pipe(server).pipe(browser)
      pairs.push([browser, server])
    }).listen(0, '127.0.0.1')
    await once(proxy, 'listening')
    const [ada, bo] = [await app.member('Ada'), await app.member('Bo')]
    const page = await open(ada, `http://127.0.0.1:${proxy.address().port}/home`)
    await bo.thank(ada, 'Before')
    await expect(cards(page)).toHaveCount(1)

    for (const socket of pairs.flat()) socket.unpipe().pause()
    await bo.thank(ada, 'Meanwhile')
    await expect(cards(page)).toHaveCount(2, { timeout: 90_000 })
    for (const socket of pairs.flat()) socket.destroy()
    proxy.close()
  },
)
