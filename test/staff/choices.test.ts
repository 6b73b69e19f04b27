import { readFileSync } from 'node:fs'
import { strFromU8, unzipSync, zipSync } from 'fflate'
import iconv from 'iconv-lite'
import { expect, test } from 'vitest'
import writeXlsx from 'write-excel-file/node'
import { readPeople } from '#test/support/staff.ts'

const fileOf = (encoding, people) =>
  iconv.encode(`Name;Email\r\n${people.map((it) => `${it}@example.com`).join('\r\n')}`, encoding)

test.each([
  ['windows-1252', 'Niccolò Forlì;nforli', 'Søren Åberg;soeren'],
  ['windows-1252', 'José Núñez;jose.nunez', 'Þórður Guðmundsson;thordur'],
  ['windows-1250', 'Łukasz Wiśniewski;l.wisniewski', 'Győző Szűcs;gyozo'],
  ['windows-1250', 'Ştefan Ţăran;stefan.taran'],
  ['windows-1251', 'Олена Коваль;okoval'],
  ['windows-1253', 'Ελένη Νικολάου;eleni'],
  ['windows-1254', 'Ayşe Yılmaz;ayse.yilmaz'],
  ['windows-1255', 'שרה לוי;sara'],
  ['windows-1256', 'فاطمة أحمد;fatima'],
  ['windows-1257', 'Jānis Bērziņš;janis.berzins'],
  ['iso-8859-2', 'Małgorzata Dąbrowska;dabrowska'],
  ['macintosh', 'Hélène Lefèvre;helene.lefevre'],
  ['cp850', 'Jörg Weißmann;joerg.weissmann'],
  ['shift_jis', '田中太郎;taro', '山田花子;hanako'],
  ['euc-kr', '김민준;minjun', '이서연;seoyeon'],
])('%s is detected: %s', async (encoding, ...people) => {
  const names = people.map((person) => person.split(';')[0].replace(' ', '/'))
  expect((await readPeople(fileOf(encoding, people))).people).toEqual(names)
})

test('an encoding that nothing bears out is called doubtful, and can be chosen', async () => {
  const file = fileOf('windows-1250', ['Ştefan Ţăran;e1'])
  expect((await readPeople(file)).warnings[0]).toMatch(/^The encoding is doubtful.*windows-125/)
  for (const encoding of ['windows-1250', 'CP1250'])
    expect(await readPeople(file, { encoding, department: '-' })).toMatchObject({
      people: ['Ştefan/Ţăran'],
      warnings: [],
    })
  for (const [encoding, fault] of [
    ['base64', 'There is no encoding “base64”'],
    ['utf-8', 'is in another encoding'],
  ])
    expect((await readPeople(file, { encoding })).faults[0]).toContain(fault)
})

test('any column can be chosen, by its heading or its number, and none too', async () => {
  const file = 'Wer,Wo,Wo,Kontakt,Status\nAda Lane,Bern,IT,x1@example.com,Disabled'
  expect(await readPeople(file)).toMatchObject({
    faults: [expect.stringContaining('“Wo”, “Wo (column 3)”')],
    reading: { columns: { email: ['Kontakt'] } },
  })
  const choices = { fullName: 'wer', department: '3', status: '-' }
  expect((await readPeople(file, choices)).people).toEqual(['Ada/Lane/IT'])
  expect((await readPeople(file, { email: 'Mail' })).faults[0]).toContain('no column “Mail”')

  const workday = readFileSync('test/fixtures/staff/import-workday.xlsx')
  const chosen = { fullName: 'Worker', department: 'Supervisory Organization' }
  expect((await readPeople(workday, chosen)).people).toEqual([
    'Ines/Marlow/Sales',
    'Théo/Varga/Design',
  ])
})

test('with no header, the addresses show which columns are the names', async () => {
  const file = 'Lane;Ada;7;ada.lane@example.com\nBerg;Bo;8;bo.berg@example.com'
  expect(await readPeople(file)).toMatchObject({
    people: ['Ada/Lane', 'Bo/Berg'],
    warnings: [expect.stringContaining('“Column 2”, “Column 1”'), expect.any(String)],
  })
})

test('what looks wrong is named with its row, and imported', async () => {
  const rows = [
    'Ada Lane,a@x.example,#BEZUG!,Garden',
    'j.smith,b@x.example,IT,',
    'Dvo?ák,c@x.example,IT,',
  ]
  const { rows: people, warnings } = await readPeople(
    `Name,Private email,Team,Status\n${rows.join('\n')}`,
  )
  expect(people.map(({ department }) => department)).toEqual([undefined, 'IT', 'IT'])
  expect(warnings).toEqual([
    expect.stringContaining('“Private email”, and may not be'),
    expect.stringMatching(/^The status .* row 2 \(“Garden”\)/),
    expect.stringMatching(/^The department .* row 2 \(“#BEZUG!”\)/),
    expect.stringMatching(/^The name looks doubtful in 2 rows: row 3 .* row 4 /),
  ])
})

test('a sheet that is hidden, or of leavers, is passed over unless it is chosen', async () => {
  const sheets = ['Old', 'Leavers', 'Staff'].map((sheet) => ({
    sheet,
    data: [
      ['Name', 'Email'],
      [`Ada ${sheet}`, 'ada@example.com'],
    ],
  }))
  const parts = unzipSync(await writeXlsx(sheets).toBuffer())
  const hidden = strFromU8(parts['xl/workbook.xml']).replace('name="Old"', '$& state="hidden"')
  const file = zipSync({ ...parts, 'xl/workbook.xml': Buffer.from(hidden) })
  const read = await readPeople(file)
  expect([read.people, read.warnings[0]]).toEqual([
    ['Ada/Staff'],
    'Only the sheet “Staff” was read, and not “Old” and “Leavers”.',
  ])
  expect((await readPeople(file, { sheet: 'old' })).people).toEqual(['Ada/Old'])
})
