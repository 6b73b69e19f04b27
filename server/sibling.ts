import { extname } from 'node:path'

/** Another entry point of this folder: its source in a checkout, and its bundle in a build. */
export function sibling(name: string): URL {
  return new URL(`./${name}${extname(import.meta.url)}`, import.meta.url)
}
