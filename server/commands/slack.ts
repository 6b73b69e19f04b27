import { MANIFEST } from '#app/features/slack/manifest.ts'

export function printManifest(): void {
  console.log(JSON.stringify(MANIFEST, null, 2))
  console.error(
    'Paste this at https://api.slack.com/apps, under "Create New App" and "From a manifest".',
  )
}
