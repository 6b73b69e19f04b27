import { expect, test } from 'vitest'
import {
  advance,
  readingTimeOf,
  startTurns,
  stayOf,
  withEntries,
} from '#app/features/wall/turns.ts'

const kudo = (year) => ({ id: `k${year}`, kind: 'kudo', at: String(year), slides: 1 })
const board = (id, slides) => ({ id, kind: 'board', at: '2030', slides })

/** So many slides, each with its seconds. A star is for what is new. */
function play(turns, count) {
  return Array.from({ length: count }, () => {
    const { id, slide, isNew } = turns.current
    const shown = `${isNew ? '*' : ''}${id}.${slide} ${stayOf(turns) / 1000}`
    turns = advance(turns)
    return shown
  })
}

test('an old kudo that fills a gap is no news, and nor is one that returns', () => {
  const change = (turns, years) => withEntries(turns, years.map(kudo))
  const refilled = [
    [2021, 2020],
    [2021, 2020, 2019],
  ].reduce(change, startTurns([2022, 2021, 2020].map(kudo)))
  expect(play(refilled, 3)).toEqual(['k2021.0 20', 'k2020.0 20', 'k2019.0 20'])

  const pushedOut = advance(change(startTurns([2022, 2021].map(kudo)), [2023, 2022]))
  expect(pushedOut.current).toMatchObject({ id: 'k2023', isNew: true })
  expect(play(change(pushedOut, [2022, 2021]), 2)).toEqual(['k2022.0 20', 'k2021.0 20'])
})

test('a board resumes after a new kudo, at the note where it was', () => {
  const playing = advance(startTurns([board('a', 3), kudo(2020)]))
  expect(play(withEntries(playing, [board('a', 3), kudo(2021), kudo(2020)]), 4)).toEqual([
    'a.1 0',
    '*k2021.0 7',
    'a.1 7',
    'a.2 7',
  ])
})

test('boards that are delivered at once are each played through, around a new kudo', () => {
  const boards = [board('b', 2), board('a', 3)]
  const playing = withEntries(startTurns([]), boards)
  expect(play(withEntries(playing, [...boards, kudo(2021)]), 7)).toEqual([
    '*a.0 7',
    '*k2021.0 7',
    '*a.1 7',
    '*a.2 7',
    '*b.0 7',
    '*b.1 13',
    'a.0 7',
  ])
})

test('a long message stays until it can have been read, unless a new kudo waits', () => {
  const long = { ...kudo(2021), readingMs: [readingTimeOf('x'.repeat(2000))] }
  const notes = { ...board('a', 2), readingMs: ['Hi', 'x'.repeat(500)].map(readingTimeOf) }
  expect(play(startTurns([notes, long]), 3)).toEqual(['a.0 7', 'a.1 20', 'k2021.0 80'])
  const burst = withEntries(startTurns([]), [kudo(2022), long])
  expect(play(burst, 3)).toEqual(['*k2021.0 7', '*k2022.0 20', 'k2021.0 80'])
})
