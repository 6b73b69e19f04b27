import { loadSettings } from '#app/platform/settings/settings.server.ts'
import { builtFrontend } from '#server/http/built-frontend.ts'
import { serve } from '#server/serve.ts'

/** This file runs as part of the bundle in `build/cli`. */
const BUILD = new URL('../', import.meta.url)

export function start(): Promise<void> {
  return serve(loadSettings(), () => builtFrontend(BUILD))
}
