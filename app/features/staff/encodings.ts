/** The encodings that a CSV file is tried in, and that the preview offers. */
export const ENCODINGS: Record<string, string> = {
  'utf-8': 'Unicode',
  'utf-16le': 'Unicode',
  'utf-16be': 'Unicode',
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  'windows-874': 'Thai',
  'iso-8859-2': 'Central European',
  'koi8-r': 'Russian',
  macintosh: 'Western European, old Mac',
  cp850: 'Western European, MS-DOS',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
  gb18030: 'Simplified Chinese',
  big5: 'Traditional Chinese',
}

export function describeEncoding(name: string): string {
  return name in ENCODINGS ? `${name} (${ENCODINGS[name]})` : name
}
