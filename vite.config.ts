import { vitePlugin as remix } from '@remix-run/dev'
import tailwindcss from '@tailwindcss/vite'
import { defineConfig } from 'vite'
import remixConfig from './remix.config.js'
import { compressAssets } from './scripts/compress-assets.ts'
import { onlyUsedIcons } from './scripts/used-icons.ts'

/**
 * All that the feed needs is in two files, where Rollup would make fifty that are too small to
 * compress. Each takes along what it imports, and the first by name has first pick.
 */
function chunkOf(file: string): string | undefined {
  if (file.endsWith('/app/root.tsx')) return 'base'
  if (/\/app\/routes\/(signed-in|home\/home)\.tsx$/.test(file)) return 'feed'
}

export default defineConfig(({ command, isSsrBuild }) => ({
  plugins: [
    onlyUsedIcons(),
    tailwindcss(),
    remix({ ...remixConfig, buildEnd: () => compressAssets('build/client/assets') }),
  ],
  // The content security policy allows no data: URLs.
  build: {
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    target: 'es2022',
    rollupOptions: {
      output: isSsrBuild ? {} : { manualChunks: chunkOf },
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
