/** The mail that a person can turn off. */
export const TOPICS = {
  KUDO: 'When someone thanks me',
  BOARD: 'When there is a board to sign, or one for me',
  DIGEST: 'The weekly digest',
}

export type Topic = keyof typeof TOPICS
