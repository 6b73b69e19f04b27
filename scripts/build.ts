import { rename, rm } from 'node:fs/promises'
import { build } from 'esbuild'
import { sideBySide } from './steps.ts'

await rm('build', { recursive: true, force: true })

await import('./emit.ts')

await sideBySide(
  ['node_modules/@remix-run/dev/dist/cli.js', 'vite:build', '--logLevel', 'warn'],
  ['scripts/emit-types.ts'],
)
// Remix empties `build` as it starts, so the types wait elsewhere until it is done.
await rename('generated/types', 'build/types')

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
