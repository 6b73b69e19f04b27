import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate'
import { expect, test } from 'vitest'
import writeXlsx from 'write-excel-file/node'
import { readPeople } from '#test/support/staff.ts'

/** One person for each cell. Gives what was read of each, and the warnings. */
async function read(heading, ...cells) {
  const lines = cells.map((cell, n) => `p${n}@example.com;Bo Lind;Sales;${cell}`)
  const { rows, warnings } = await readPeople(
    [`Email;Name;Department;${heading}`, ...lines].join('\n'),
  )
  return [rows.map(({ startDate, birthday }) => startDate ?? birthday ?? null), warnings.join()]
}

test.each([
  ...['2019-03-04', '2019-03-04T08:00:00Z', '2019/3/4', '20190304', '2019年3月4日', '43528'],
  ...['04.03.2019', '4.3.19', '4 March 2019', 'March 4th, 2019', '04-Mar-19', '4. März 2019'],
  '4 de marzo de 2019',
])('%s is the fourth of March, and as a birthday it has no year', async (cell) => {
  expect(await read('Hire date', cell)).toEqual([['2019-03-04'], ''])
  expect(await read('Date of Birth', cell)).toEqual([['03-04'], ''])
})

test.each(['--03-04', '4.3.', 'Mar 4', '3月4日'])('%s is a birthday', async (cell) => {
  expect(await read('Birthday', cell)).toEqual([['03-04'], ''])
})

test('the file or its heading says whether the day comes first, and otherwise nothing is guessed', async () => {
  expect(await read('Start Date', '3/4/2019', '3/25/2019')).toEqual([
    ['2019-03-04', '2019-03-25'],
    '',
  ])
  expect(await read('Start Date', '3/4/2019', '25/3/2019')).toEqual([
    ['2019-04-03', '2019-03-25'],
    '',
  ])
  expect(await read('Birthday (DD/MM)', '03/04')).toEqual([['04-03'], ''])
  expect(await read('Start Date', '3/4/2019', '5/5/2019')).toEqual([
    [null, '2019-05-05'],
    expect.stringMatching(/two ways .* in 1 row, .*: row 2 \(“3\/4\/2019”\)/),
  ])
})

test('a bad date is named, but for a birthday not quoted, and an empty one is no fault', async () => {
  const [dates, warning] = await read(
    'Geburtsdatum',
    '31.02.1990',
    '1900-01-01',
    '0/0/00',
    '',
    '29.02.1992',
  )
  expect(dates).toEqual([null, null, null, null, '02-29'])
  expect(warning).toMatch(/birthday .* in 2 rows, and stays as it is: row 2, row 3\.$/)
})

test.each(['Manager hire date', 'Position start date', 'Birth name', 'Spouse birthday'])(
  '“%s” is not taken',
  async (heading) => {
    expect(await read(heading, '2019-03-04')).toEqual([[null], ''])
  },
)

test('two rows for one person may differ in their dates', async () => {
  const file =
    'Email,Name,Eintrittsdatum\nbo@example.com,Bo Lind,2019-03-04\nbo@example.com,Bo Lind,2022-01-10'
  expect((await readPeople(file)).rows).toMatchObject([{ startDate: '2019-03-04' }])
})

test('a workbook’s dates are read by its own day zero', async () => {
  const date = { value: new Date('2019-03-04'), type: Date, format: 'mm/dd/yyyy' }
  const bytes = await writeXlsx([
    ['Email', 'Name', 'Hire Date'],
    ['bo@example.com', 'Bo Lind', date],
  ]).toBuffer()
  const parts = unzipSync(bytes)
  const book = strFromU8(parts['xl/workbook.xml']).replace(
    '<sheets>',
    '<workbookPr date1904="1"/>$&',
  )
  const fromMac = zipSync({ ...parts, 'xl/workbook.xml': strToU8(book) })
  const starts = [bytes, fromMac].map(async (file) => (await readPeople(file)).rows[0].startDate)
  expect(await Promise.all(starts)).toEqual(['2019-03-04', '2023-03-05'])
})
