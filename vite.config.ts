import { vitePlugin as remix } from '@remix-run/dev'
import tailwindcss from '@tailwindcss/vite'
import { defineConfig } from 'vite'
import remixConfig from './remix.config.js'

export default defineConfig(({ command }) => ({
  plugins: [tailwindcss(), remix(remixConfig)],
  // The content security policy allows no data: URLs.
  build: {
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    target: 'es2022',
    rollupOptions: {
      // A resource route has nothing for the browser, as it should be.
      onwarn: (warning, warn) => warning.code === 'EMPTY_BUNDLE' || warn(warning),
    },
  },
  // The build takes in the few icons that are used. The dev server would compile every one.
  ssr: { noExternal: command === 'build' ? ['lucide-react'] : [] },
  // A dependency that Vite finds late reloads the page with two copies of React.
  optimizeDeps: { noDiscovery: true, include: ['eventsource-parser', 'lucide-react'] },
  worker: { format: 'es' },
  server: { watch: { ignored: ['**/data/**', '**/build/**'] } },
}))
