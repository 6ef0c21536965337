import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'

export const succeeds = (command) =>
  spawnSync(command, { shell: true, stdio: 'inherit' }).status === 0

/** The commands that may install a Debian package here. Other systems have none. */
export function aptInstallers(name) {
  const sudo = process.getuid?.() === 0 ? '' : 'sudo -n '
  const apt = `${sudo}env DEBIAN_FRONTEND=noninteractive apt-get -qq`
  return existsSync('/etc/debian_version') ? [`${apt} update && ${apt} install -y ${name}`] : []
}
