#!/usr/bin/env node
import { Command, InvalidArgumentError } from 'commander'
import { OperatorError } from '#app/platform/operator-error.ts'
import { isTransient } from '#app/pulse/retry.ts'

process.env.NODE_ENV = 'production'

// Each command is loaded when it is called, so that none pays for the others.
const kudos = new Command('kudos')
  .description('Colleagues thank each other, and everyone sees it at once.')
  .addHelpText('after', '\nSettings come from the environment, or from .env in this folder.')
  .showHelpAfterError('Add --help to see how it is used.')

kudos
  .command('start')
  .description('run the app')
  .action(async () => (await import('./commands/start.ts')).start())

kudos
  .command('demo')
  .description('fill an empty database with a made-up team, and print a login')
  .option('--people <n>', 'how many people', atLeast(2), 48)
  .option('--kudos <n>', 'how many kudos', atLeast(0), 600)
  .action(async (size) => (await import('./commands/demo.ts')).demo(size))

function atLeast(min: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,7}$/.test(text) && Number(text) >= min) return Number(text)
    throw new InvalidArgumentError(`It must be a whole number from ${min} to 9999999.`)
  }
}

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', () => {})

try {
  await kudos.parseAsync()
} catch (error) {
  if (error instanceof OperatorError) console.error(error.message)
  else if (isTransient(error)) console.error('The database went away. Try again when it is back.')
  else console.error(error)
  process.exitCode = 1
}
