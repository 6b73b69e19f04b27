import { globSync, readFileSync } from 'node:fs'
import type { Plugin } from 'vite'

const INDEX = '/lucide-react/dist/esm/lucide-react.mjs'
const IMPORT = /\{([^{}]*)\} from 'lucide-react'/g

/** Each export has a capital in it, and no keyword has. */
const namesIn = (code: string): string[] => code.split(/\W+/).filter((word) => /[A-Z]/.test(word))

/**
 * Lucide's index has a line for each of its 2,000 icons, and Rollup would read every icon's file
 * before it dropped it. This leaves out the lines that no import asks for.
 */
export function onlyUsedIcons(): Plugin {
  return {
    name: 'only-used-icons',
    apply: 'build',
    load(file) {
      if (!file.endsWith(INDEX)) return undefined
      const used = importedNames()
      return readFileSync(file, 'utf8')
        .split('\n')
        .filter((line) => namesIn(line).some((name) => used.has(name)))
        .join('\n')
    },
  }
}

function importedNames(): Set<string> {
  const imports = globSync('app/**/*.{ts,tsx}')
    .flatMap((file) => [...readFileSync(file, 'utf8').matchAll(IMPORT)])
    .map(([, names]) => names)
  return new Set(namesIn(imports.join()))
}
