/** These run on both sides. */

const HEX = /^#?([\da-f]{3}|[\da-f]{6})$/i
const RGB = /^rgb\(\s*(\d{1,3})[\s,]+(\d{1,3})[\s,]+(\d{1,3})\s*\)$/i

/** Red, green and blue, from `#rgb`, `#rrggbb` or `rgb(r, g, b)`. */
function channelsOf(text: string | null | undefined): number[] | undefined {
  const trimmed = text?.trim() ?? ''
  const digits = HEX.exec(trimmed)?.[1]
  if (digits) {
    const full = digits.length === 3 ? digits.replace(/./g, '$&$&') : digits
    return full.match(/../g)!.map((pair) => parseInt(pair, 16))
  }
  const channels = RGB.exec(trimmed)?.slice(1).map(Number)
  return channels?.every((channel) => channel <= 255) ? channels : undefined
}

export function asHex(text: string | null | undefined): string | undefined {
  const pairs = channelsOf(text)?.map((channel) => channel.toString(16).padStart(2, '0'))
  return pairs && `#${pairs.join('')}`
}

export function asRgb(text: string | null | undefined): string | undefined {
  const channels = channelsOf(text)
  return channels && `rgb(${channels.join(', ')})`
}

/** A native colour input cannot be empty. */
export const swatchValue = (text: string | null | undefined): string => asHex(text) ?? '#000000'

export const isNoColor = (text: string | null | undefined): boolean => !channelsOf(text)
