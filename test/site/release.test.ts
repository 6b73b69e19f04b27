import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'

const read = (file) => JSON.parse(readFileSync(file, 'utf8'))
const { dependencies, optionalDependencies } = read('package.json')
const { packages } = read('package-lock.json')

// An installed package has no lock file, so a range there would be resolved afresh.
test('each runtime dependency is pinned to the version in the lock file', () => {
  const pinned = { ...dependencies, ...optionalDependencies }
  const locked = Object.keys(pinned).map((name) => [name, packages[`node_modules/${name}`].version])
  expect(pinned).toEqual(Object.fromEntries(locked))
  expect(packages[''].dependencies).toEqual(dependencies)
})

// Prisma and Kudos hand each other the objects of the first two. The others are large.
test.each(['mongodb', 'bson', 'esbuild', 'vite', 'prettier'])('there is one copy of %s', (name) => {
  const copies = Object.keys(packages).filter((path) => path.endsWith(`node_modules/${name}`))
  expect(copies).toEqual([`node_modules/${name}`])
})
