/** The mail that a person can turn off. */
export const TOPICS = { KUDO: 'When someone thanks me', DIGEST: 'The weekly digest' }

export type Topic = keyof typeof TOPICS
