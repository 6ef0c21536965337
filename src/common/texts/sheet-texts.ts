/** What export and import say to users, by key in the resource file `Dotwire`. */
export const SHEET_TEXTS = {
  ExportCapped: '{0} (first {1} rows)',
  ImportTemplate: '{0} template',
  ImportRefused: 'Nothing was imported, because the file has errors.',
  ImportAmbiguous: 'Nothing was imported, because the file can be read in more than one way.',

  SheetTooLarge: 'The file is larger than {0} MB. Split it.',
  SheetUnpacksTooLarge: 'The workbook unpacks to too much data. Split it, or save it as CSV.',
  SheetTooLong: 'The file has more than {0} rows. Split it.',
  SheetTooWide: 'The file has too many columns or cells. Split it.',
  SheetEmpty: 'The file is empty.',
  SheetNotReadable: 'The file is neither an .xlsx workbook nor CSV text. Save it as one of those.',
  SheetOldWorkbook: 'The file is an old .xls workbook, or has a password. Save it as plain .xlsx.',
  SheetDamaged: 'The file is damaged or incomplete. Save it again.',
  SheetOpenQuote: 'A quote that opens in row {0} is never closed.',
  SheetNoHeader: 'No row names the columns. Put names such as these above the values: {0}.',

  ColumnUnknown: 'There is no column "{0}". Rename or remove it.',
  ColumnRepeated: '"{0}" is the same column as {1}. Remove one.',
  RowOfTotals: 'This row adds up the others. Remove it.',
  CellWithoutColumn: '"{0}" is in a column that has no name.',
  CellError: '{0} holds the error {1}.',
  CellWithoutResult: '{0} holds a formula without a result. Open the workbook, and save it again.',
  CellRounded: '{0} has lost digits in the spreadsheet. Format it as text, and enter it again.',
  CellRefersToNothing: '{0}: there is no "{1}".',
  CellRefersToSeveral: '{0}: there is more than one "{1}". Give its id instead.',
  CellKeyRepeated: 'Row {1} has the same {0}.',
  CellKeyMissing: '{0} is needed to find the record.',

  AskDateOrder: '"{0}" in row {1} can be read day first or month first.',
  AskDecimalMark: '"{0}" in row {1} can be read with a decimal point or a decimal comma.',
  AskEncoding: 'The file is not in Unicode, and its letters can be read in several ways.',
}
