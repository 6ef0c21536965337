/** What a workbook of one sheet needs around that sheet, by ECMA-376. */

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'

const SCHEMAS = 'http://schemas.openxmlformats.org'
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`
const MEDIA = 'application/vnd.openxmlformats'

export const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`
export const SHEET_PART = 'xl/worksheets/sheet1.xml'

/** Built-in number formats, which a spreadsheet shows in its user's own way. */
const FORMATS = {
  general: 'numFmtId="0" fontId="0"',
  header: 'numFmtId="49" fontId="1"',
  text: 'numFmtId="49" fontId="0"',
  quoted: 'numFmtId="49" fontId="0" quotePrefix="1"',
  whole: 'numFmtId="1" fontId="0"',
  money: 'numFmtId="4" fontId="0"',
  date: 'numFmtId="14" fontId="0"',
  dateTime: 'numFmtId="22" fontId="0"',
  time: 'numFmtId="21" fontId="0"',
}

export const STYLES = Object.fromEntries(
  Object.keys(FORMATS).map((name, index) => [name, index]),
) as Record<keyof typeof FORMATS, number>

const font = (weight = '') => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`
const fill = (pattern: string) => `<fill><patternFill patternType="${pattern}"/></fill>`
const cellFormats = Object.values(FORMATS).map(
  (format) =>
    `<xf ${format} fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`,
)

const STYLE_SHEET = `<styleSheet xmlns="${MAIN}">
<fonts count="2">${font()}${font('<b/>')}</fonts>
<fills count="2">${fill('none')}${fill('gray125')}</fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf ${FORMATS.general} fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="${cellFormats.length}">${cellFormats.join('')}</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`

const override = (part: string, type: string) =>
  `<Override PartName="/${part}" ContentType="${MEDIA}-officedocument.spreadsheetml.${type}+xml"/>`

const CONTENT_TYPES = `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="${MEDIA}-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
${override('xl/workbook.xml', 'sheet.main')}${override(SHEET_PART, 'worksheet')}${override('xl/styles.xml', 'styles')}
</Types>`

function relationships(targets: Readonly<Record<string, string>>): string {
  const all = Object.entries(targets).map(
    ([type, target], index) =>
      `<Relationship Id="rId${index + 1}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
  )
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${all.join('')}</Relationships>`
}

/** Excel allows 31 characters, and not all. */
const sheetName = (title: string): string =>
  title
    .replace(/[\\/?*:[\]'\p{Cc}]/gu, ' ')
    .slice(0, 31)
    .replace(/\p{Surrogate}/u, '')
    .trim() || 'Sheet1'

export const fixedParts = (title: string): Record<string, string> => ({
  '[Content_Types].xml': CONTENT_TYPES,
  '_rels/.rels': relationships({ officeDocument: 'xl/workbook.xml' }),
  'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}"><bookViews><workbookView/></bookViews><sheets><sheet name="${escaped(sheetName(title))}" sheetId="1" r:id="rId1"/></sheets></workbook>`,
  'xl/_rels/workbook.xml.rels': relationships({
    worksheet: 'worksheets/sheet1.xml',
    styles: 'styles.xml',
  }),
  'xl/styles.xml': STYLE_SHEET,
})

/** What XML cannot hold is written as `_x0007_`, and so text of that form is escaped too. */
export const escaped = (text: string): string =>
  text.replace(/[&<>"\r]|[^\t\n -\uFFFD]|_(?=x[\da-f]{4}_)/gi, (character) => {
    const code = character.charCodeAt(0)
    if ('&<>"\r'.includes(character)) return `&#${code};`
    return `_x${code.toString(16).toUpperCase().padStart(4, '0')}_`
  })
