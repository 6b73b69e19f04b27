/** What a key opens. */
export const SCOPES = {
  events: 'Reads every change, private kudos too',
  kudos: 'Sends kudos in anyone’s name, and reads public ones',
  scim: 'Adds, changes and deactivates people',
}
export type Scope = keyof typeof SCOPES

export type Key = {
  name: string
  scope: Scope
  createdAt: string
  lastUsedAt?: string
  /** An admin made it, and so has seen it, who is an admin no more. */
  isOrphan: boolean
}
