// Which columns hold start dates and birthdays. Only a heading can tell one date from another.
import { type Column, isFilled } from './column.server.ts'
import { vocabulary, wordsOf } from './vocabulary.server.ts'

/** From the best to the worst. */
const HEADINGS = {
  startDate: [
    `continuousservicedate servicedate senioritydate companyservicedate betriebszugehörigkeitseit
     dateancienneté fechaantigüedad`,
    `hiredate datehire hiredon hiringdate datehired startdate starting startedon joindate joiningdate
     datejoining doj firstday firstdaywork commencementdate entrydate workanniversary eintritt
     eintrittsdatum ersterarbeitstag einstellungsdatum anstelldatum startdatum dateembauche dateentrée
     datearrivée datedembauche datedentrée datedarrivée fechaingreso fechaalta fechacontratación
     dataassunzione dataadmissão datacontratação datumindienst indienst anställningsdatum startdato
     datazatrudnienia datumnástupu датаприема 入社日 入社年月日 입사일`,
    'originalhiredate',
  ],
  birthday: [
    `birthday birthdate datebirth dob bday geburtstag geburtsdatum datenaissance fechanacimiento
     cumpleaños datanascita compleanno datanascimento geboortedatum verjaardag födelsedatum födelsedag
     fødselsdato syntymäaika dataurodzenia datumnarození születésidátum датарождения 生年月日 誕生日 생년월일 생일`,
  ],
}
const FILLERS = vocabulary(
  'of de di do da d s employee employment worker mitarbeiter required optional',
)

export function datesAmong(columns: Column[], field: keyof typeof HEADINGS): Column[] {
  const filled = columns.filter(isFilled)
  const ranked = HEADINGS[field]
    .map(vocabulary)
    .flatMap((known) => filled.filter(({ heading }) => known.has(coreOf(heading))))
  return ranked.slice(0, 1)
}

/** Without a remark such as (DD/MM/YYYY). */
function coreOf(heading: string): string {
  const words = wordsOf(heading.replace(/[([][^()[\]]{0,60}[)\]]/g, ' '))
  return words.filter((word) => !FILLERS.has(word)).join('')
}
