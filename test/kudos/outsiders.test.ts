import { test } from 'vitest'
import { twoCompanies } from '#test/support/two-companies.ts'
import { privateKudos } from './private-kudos.ts'

const expectSameForOutsiders = await twoCompanies(privateKudos)

test('what an outsider is sent is the same whether or not private kudos exist', () =>
  expectSameForOutsiders({ rounds: 1 }))
