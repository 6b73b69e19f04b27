import { test } from 'vitest'
import { twoCompanies } from '#test/support/two-companies.ts'

const expectSameForOutsiders = await twoCompanies()

test('what an outsider is sent is the same whether or not private kudos exist', () =>
  expectSameForOutsiders({ rounds: 2 }))
