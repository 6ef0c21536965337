import { AllowStaticCommand } from 'dotwire'

export class StaticCommandsViewModel {
  count = 0
  headline = 'Fast pages, plain classes'
  slug = ''
  query = ''
  zones: string[] = []

  @AllowStaticCommand()
  static slugOf(text: string): string {
    return (text.toLowerCase().match(/[\p{L}\d]+/gu) ?? []).join('-')
  }
}

export class TimeZoneSearch {
  private readonly zones = Intl.supportedValuesOf('timeZone')

  @AllowStaticCommand()
  find(query: string): string[] {
    const sought = query.trim().toLowerCase().replaceAll(' ', '_')
    return sought
      ? this.zones.filter((zone) => zone.toLowerCase().includes(sought)).slice(0, 8)
      : []
  }
}
