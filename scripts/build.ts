import { execFileSync } from 'node:child_process'
import { rm } from 'node:fs/promises'
import { build } from 'esbuild'
import { emitTypes } from './emit-types.ts'

await rm('build', { recursive: true, force: true })

await import('./emit.ts')

execFileSync(
  process.execPath,
  ['node_modules/@remix-run/dev/dist/cli.js', 'vite:build', '--logLevel', 'warn'],
  { stdio: 'inherit', env: { ...process.env, NODE_ENV: 'production' } },
)

// Node runs TypeScript in a checkout, but refuses to inside node_modules.
await build({
  entryPoints: {
    cli: 'server/cli.ts',
    'log-keeper': 'server/log-keeper.ts',
    'password-worker': 'server/password-worker.ts',
    'staff-worker': 'server/staff-worker.ts',
    events: 'server/events.ts',
    pulse: 'app/pulse/index.ts',
  },
  outdir: 'build/cli',
  bundle: true,
  splitting: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
})

emitTypes(['server/events.ts'])
