import { test } from 'vitest'
import { twoCompanies } from '#test/support/two-companies.ts'

const expectSameForOutsiders = await twoCompanies()

test('an outsider cannot tell whether private kudos exist, however the stories go', () =>
  expectSameForOutsiders({ rounds: 8 }))
