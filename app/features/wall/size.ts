/** A wall is sent no more kudos than these, and holds no more, however long the screen stays on. */
export const WALL_KEPT = 12
