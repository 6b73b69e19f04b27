import type { Person } from '#app/features/people/person.ts'

/** Whoever is signed in. */
export type Viewer = Person & { isAdmin: boolean }
