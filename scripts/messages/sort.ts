import { globSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'
import ts from 'typescript'
import { type Part, partOf, PARTS } from '#app/platform/language/parts.ts'
import { findMessages } from './find.ts'

/** Every page is drawn inside these. */
const FRAME = ['app/root.tsx', 'app/routes/signed-in.tsx']

/** All messages, and for each part of the site those that its scripts can show. */
export function sortMessages(): { all: string[]; parts: Map<Part, string[]> } {
  const files = globSync('{app,server}/**/*.{ts,tsx}').map((file) => file.replaceAll('\\', '/'))
  const sources = new Map(files.map((file) => [file, readFileSync(file, 'utf8')]))
  const found = new Map(sources.entries().map(([file, code]) => [file, findMessages(file, code)]))

  function messagesOf(part: Part): string[] {
    const isRoute = (file: string): boolean =>
      file.startsWith('app/routes/') && partOf(file.slice('app/routes'.length)) === part
    const reached = new Set([...FRAME, ...files.filter(isRoute)])
    // A set's loop also visits what is added on the way.
    for (const file of reached)
      if (!file.includes('.server.'))
        for (const imported of importsOf(file, sources.get(file) ?? '')) reached.add(imported)
    const shown = [...reached].flatMap((file) => found.get(file) ?? [])
    return shown.filter(({ isInBrowser }) => isInBrowser).map(({ id }) => id)
  }

  return {
    all: [...found.values()].flat().map(({ id }) => id),
    parts: new Map(PARTS.map((part) => [part, messagesOf(part)])),
  }
}

function importsOf(file: string, code: string): string[] {
  return ts
    .preProcessFile(code)
    .importedFiles.map(({ fileName: name }) =>
      name.startsWith('.') ? posix.join(posix.dirname(file), name) : name.replace(/^#/, ''),
    )
}
