// Declarations for the package's exports, with imports that any TypeScript set-up can follow.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import ts from 'typescript'

const OUT = 'generated/types'
const CONTRACT = 'prisma/generated/contract.d.ts'

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile)
const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, '.')
const emit = {
  noEmit: false,
  noCheck: true,
  declaration: true,
  emitDeclarationOnly: true,
  rootDir: '.',
  outDir: OUT,
  types: ['node'],
}

rmSync(OUT, { recursive: true, force: true })
ts.createProgram(['server/events.ts'], { ...options, ...emit }).emit(undefined, write)
write(join(OUT, CONTRACT), readFileSync(CONTRACT, 'utf8'))

function write(file: string, text: string): void {
  const portable = text.replace(/(['"])(#|\.\/)(.+?)(\.d)?\.ts\1/g, (_, quote, start, path) => {
    const target = start === '#' ? posix.relative(posix.dirname(file), `${OUT}/${path}`) : path
    return `${quote}./${target}.js${quote}`
  })
  mkdirSync(dirname(file), { recursive: true })
  writeFileSync(file, portable)
}
