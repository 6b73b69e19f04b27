import { expect, test } from 'vitest'
import { App } from '#test/support/app.ts'
import { until } from '#test/support/basics.ts'
import { metric, METRICS_TOKEN, openSocket } from '#test/support/readers.ts'

test('500 closed streams leave no subscriber behind after a garbage collection', async () => {
  await using app = new App({ METRICS_TOKEN })
  const collectOnSignal =
    "data:text/javascript,process.on('SIGUSR2',()=>{gc();console.log('collected')})"
  await app.start(['--expose-gc', '--import', collectOnSignal])
  const reader = await app.member('Reader')
  const sockets = Array.from({ length: 500 }, () => openSocket(reader).resume())
  await expect.poll(() => metric(app, 'kudos_readers')).toBe(500)

  app.run.child.kill('SIGUSR2')
  await until(() => app.run.stdout.includes('collected'))
  for (const socket of sockets) socket.destroy()
  // Some also leave before they are answered.
  for (let n = 0; n < 50; n++) openSocket(reader).end()
  await expect.poll(() => metric(app, 'kudos_readers')).toBe(0)
})
