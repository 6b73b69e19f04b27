import { expect, test } from 'vitest'
import { nameFrom, splitName } from '#app/features/people/names.server.ts'

const written = ({ firstName, lastName }) => `${firstName}/${lastName}`

test.each(
  Object.entries({
    'Berg, Anna': 'Anna/Berg',
    'van Loon, PJ': 'PJ/van Loon',
    'LI, MA': 'MA/LI',
    'Marlow, Ines, CPA': 'Ines/Marlow',
    'Ines Marlow, Ph.D., CISA': 'Ines/Marlow',
    'Ines Marlow MBA': 'Ines/Marlow',
    'Ada Lane, Jr.': 'Ada/Lane, Jr.',
    'Núñez Peña, ANA': 'ANA/Núñez Peña',
    'Prof. Dr. med. Olaf Quist': 'Olaf/Quist',
    'Quist, Dr. Olaf': 'Olaf/Quist',
    'Phil Ing': 'Phil/Ing',
    'Théo Varga (On Leave) [C]': 'Théo/Varga',
    'LE GALL Hélène': 'Hélène/LE GALL',
    'JK Rowe': 'JK/Rowe',
    '田中 太郎': '太郎/田中',
    김민준: '김민준/',
    Sutrisno: 'Sutrisno/',
  }),
)('%s is %s', (name, parts) => expect(written(splitName(name))).toBe(parts))

test.each([
  [{ first: 'Anna Berg', full: 'Anna Berg' }, 'Anna/Berg'],
  [{ first: 'Anna Berg', last: 'Berg' }, 'Anna/Berg'],
  [{ first: 'Berg, Anna', last: 'Berg' }, 'Anna/Berg'],
  [{ first: 'Berg, Anna' }, 'Anna/Berg'],
  [{ first: 'Mary Ann' }, 'Mary Ann/'],
  [{ first: 'Mary Ann', full: 'Mary Ann Lee' }, 'Mary Ann/Lee'],
  [{ last: 'Lee', full: 'Lee, Mary Ann' }, 'Mary Ann/Lee'],
  [{ first: 'Dr. Olaf', last: 'Quist, MBA' }, 'Olaf/Quist'],
  [{ first: 'Li', last: 'Li' }, 'Li/Li'],
])('%j is %s', (given, parts) => expect(written(nameFrom(given))).toBe(parts))
