import { afterAll } from 'vitest'
import { App } from './app.ts'

/** An app for all the tests of one file. */
export async function sharedApp(env = {}) {
  const app = new App(env)
  afterAll(() => app[Symbol.asyncDispose]())
  return app.start()
}
