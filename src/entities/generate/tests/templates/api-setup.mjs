// This file is yours. Generating the tests again leaves it alone.

/** For `startApp`: `services` to replace, and `middleware` to run in front of the app. */
export const options = {}

/**
 * Changes a row before it is sent, so that it keeps the rules that only your code knows.
 *
 * @example
 * if (request.path === '/api/accounts' && row.iban) row.iban = 'GB33BUKB20201555555555'
 */
export async function prepare(_row, _request) {}
