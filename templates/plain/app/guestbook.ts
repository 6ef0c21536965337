import { Entries, Entry } from './entries.js'
import { SitePage } from './site.js'

export class Guestbook extends SitePage {
  draft = new Entry()
  latest: Entry[] = []

  constructor(private readonly entries: Entries) {
    super()
  }

  get title() {
    return 'Guestbook'
  }

  // Runs on the server, once the draft has passed its rules.
  async sign() {
    await this.entries.add(this.draft)
    this.draft = new Entry()
  }

  // Runs before the page is sent, and after each command.
  async preRender() {
    this.latest = await this.entries.latest(10)
  }
}
