/** The resource file that rewords and translates what Dotwire itself says. */
export const OWN_FILE = 'Dotwire'

/** The resource file with what members are called, in labels and in messages. */
export const NAMES_FILE = 'PropertyDisplayNames'

/** The resource file with the rules' messages, by the rules' names. */
export const MESSAGES_FILE = 'ErrorMessages'

/** By key in the file `Dotwire`. The browser finds a translation by the English text, which it has anyway. */
export const OWN_TEXTS: Readonly<Record<string, string>> = {
  EnterNumber: 'Enter a number.',
  EnterWholeNumber: 'Enter a whole number.',
  EnterDate: 'Enter a valid date.',
  EnterTime: 'Enter a valid time.',
  EnterColor: 'Enter a color, such as #2457c5 or rgb(36, 87, 197).',
  Reload: 'Reload',
  Dismiss: 'Dismiss',
  NoAnswer: 'The server did not answer. Check the connection and try again.',
  MayHaveRun: 'The connection broke, and the command may have run. Check before you retry.',
  ServerError: 'The server could not complete the request.',
  ServerStatus: 'The server could not complete the request ({0}).',
  BrowserError: 'The command failed in the browser.',
  PageOutdated: 'This page is out of date: the app has changed. Reload it.',
  ScriptsOutdated: 'This page is out of date. Reload it to go on.',
  NotRestored: 'Some of what you had entered could not be restored.',
  ItemGone: 'The item that this command belongs to is gone.',
  NotAvailable: 'This command is not available to you.',
  FileTooLarge: '{0} is larger than {1}.',
  FileTypeRefused: '{0} is not of an allowed type ({1}).',
  OneFileOnly: 'Only one file is allowed.',
  UploadRefused: 'The server did not accept the upload.',
  UploadTooLarge: 'The upload is too large for the server.',
  UploadNotAvailable: 'This upload is not available to you. Reload the page.',
  UploadsTooLarge: 'You can have at most {0} of uploads waiting to be saved.',
  UploadsTooMany: 'You can have at most {0} files waiting to be saved.',
  NoRoomForUploads: 'The server has no room for uploads. Try again later.',
}
