import { test } from 'vitest'
import { twoCompanies } from '#test/support/two-companies.ts'
import { surprises } from './surprises.ts'

const expectSameForRecipient = await twoCompanies(surprises)

test('what an admin is sent is the same whether or not a board is being made for her', () =>
  expectSameForRecipient({ rounds: 1 }))
