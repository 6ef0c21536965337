import { spawnSync } from 'node:child_process'

/** In the names of the tests that open a workbook with openpyxl. */
export const OPENPYXL_MARK = '[openpyxl]'

/** Debian's package is for Debian's Python, which need not be the first on the PATH. */
export const pythonWithOpenpyxl = () =>
  ['/usr/bin/python3', 'python3'].find(
    (python) => spawnSync(python, ['-c', 'import openpyxl']).status === 0,
  )
