import { vitePlugin as remix } from '@remix-run/dev'
import { defineConfig } from 'vite'
import remixConfig from '../../remix.config.js'

export default defineConfig({
  root: '.',
  plugins: [
    remix({
      ...remixConfig,
      appDirectory: 'bench/fixed',
      buildDirectory: 'node_modules/.cache/fixed-page',
    }),
  ],
  ssr: { noExternal: ['lucide-react'] },
})
