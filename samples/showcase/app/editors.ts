import {
  IsEmail,
  IsInt,
  IsNotEmpty,
  IsOptional,
  Max,
  MaxLength,
  Min,
  MinLength,
} from 'class-validator'
import {
  AllowStaticCommand,
  DateOnly,
  Decimal,
  Display,
  NotBefore,
  ReadOnly,
  Recommended,
  UIHint,
  UploadedFilesCollection,
} from 'dotwire'

export enum Visibility {
  Public,
  MembersOnly,
  ByInvitation,
}

export class Venue {
  @IsNotEmpty() street = 'Harbour Road 12'
  @IsNotEmpty() city = 'Bristol'
}

export class Ticket {
  @IsNotEmpty() name = ''
  @Min(0) price = new Decimal(0)
}

export class Booking {
  start: DateOnly | null = new DateOnly(2027, 3, 1)
  @NotBefore('start') end: DateOnly | null = new DateOnly(2027, 5, 10)
}

export class Zones {
  @AllowStaticCommand()
  static search(text: string): string[] {
    const matches = (zone: string) => zone.toLowerCase().includes(text.toLowerCase())
    return Intl.supportedValuesOf('timeZone').filter(matches).slice(0, 8)
  }
}

const about = Display({ groupName: 'About' })
const when = Display({ groupName: 'When' })
const access = Display({ groupName: 'Access' })
const look = Display({ groupName: 'Look' })

export class Conference {
  @about @IsNotEmpty() @MaxLength(60) title = 'Harbour Web Days'
  @about @ReadOnly() reference = 'HWD-27'
  @about format: 'inPerson' | 'online' | 'hybrid' = 'inPerson'
  @about @UIHint('treeSelect') topicId: number | null = 12
  @about languageIds = [1]
  @about @UIHint('tags', { suggestions: ['css', 'node', 'sql'], allowCustomTags: true }) tags = [
    'node',
  ]
  @about @Recommended() @IsOptional() @MaxLength(400) summary: string | null = null
  @about @UIHint('richText') programme = '<p>Two days of <strong>talks</strong> and workshops.</p>'

  @when opensAt = new Date('2027-05-13T08:00Z')
  @when @UIHint('autocomplete', { search: 'Zones.search' }) timeZone = 'Europe/London'
  @when proposalsDue: DateOnly | null = null
  @when booking = new Booking()

  @access @IsEmail() contactEmail = 'office@example.com'
  @access @Display({ description: 'For the speakers’ area.' }) @MinLength(8) password =
    'long enough'
  @access @IsInt() @Min(1) @Max(5000) seats = 250
  @access @UIHint('radio') visibility = Visibility.Public
  @access isRecorded = true

  @look @UIHint('color') colour = '#4338ca'
  @look @UIHint('image', { maxWidth: 160, maxHeight: 100, maxFileSize: 2 }) logo =
    new UploadedFilesCollection()
  @look @UIHint('file', { accept: '.pdf,.txt', multiple: true }) documents =
    new UploadedFilesCollection()

  venue = new Venue()
  tickets = [Object.assign(new Ticket(), { name: 'Standard', price: new Decimal('120.50') })]
}

interface Topic {
  id: number
  name: string
  children: Topic[]
}

const topic = (id: number, name: string, ...children: Topic[]): Topic => ({ id, name, children })

export class EditorsViewModel {
  conference = new Conference()
  readonly languages = ['English', 'French', 'German', 'Welsh'].map((name, index) => ({
    id: index + 1,
    name,
  }))
  readonly topics = [
    topic(1, 'Software', topic(11, 'Databases'), topic(12, 'Web'), topic(13, 'Security')),
    topic(2, 'Design', topic(21, 'Typography'), topic(22, 'Accessibility')),
  ]
  saved: Conference | null = null
  received = ''

  save() {
    const shown = (_: string, value: unknown) =>
      value instanceof UploadedFilesCollection ? value.files.map(({ fileName }) => fileName) : value
    this.received = JSON.stringify(this.conference, shown, 2)
    this.saved = this.conference
  }

  reset() {
    this.conference = new Conference()
  }

  loadSaved() {
    this.conference = this.saved ?? this.conference
  }
}
