/** A part of an account that someone other than its owner can be in charge of. */
export type Managed = 'name' | 'email' | 'department'

/** The fields that cannot be edited, each with who sets it. */
export type Fixed = Partial<Record<Managed, string>>
