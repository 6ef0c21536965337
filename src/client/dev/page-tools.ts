/** Runs in development, once a page has started. */
import { keepInputAcrossReloads } from './keep-input.js'
import { noticeUnshownErrors } from './unshown-errors.js'

keepInputAcrossReloads()
noticeUnshownErrors()
