import { humanise } from '../../common/display/humanise.js'
import type { Entity } from '../../entities/model/model.js'

/** The icons of `styles/icons.css`, with the words by which icon fonts and models ask for them. */
const ICONS: Readonly<Record<string, string>> = {
  users: 'users people team teams group groups',
  user: 'user person customer contact employee account',
  shield: 'shield role roles security',
  key: 'key lock permission permissions',
  box: 'box package product products inventory cube',
  cart: 'cart shopping basket bag order orders',
  tag: 'tag tags label category',
  calendar: 'calendar event date booking clock',
  file: 'file document invoice receipt book article',
  folder: 'folder project briefcase',
  home: 'home house building store shop',
  mail: 'mail envelope email message comment',
  star: 'star heart favorite review',
  chart: 'chart graph report analytics',
  money: 'money dollar euro wallet payment card',
  pin: 'pin map location marker globe',
  list: 'list table option options bars',
}

const iconNamed = (text: string): string | undefined => {
  const words = humanise(text)
    .toLowerCase()
    .split(/[^a-z]+/)
  const found = (word: string) =>
    Object.keys(ICONS).find((it) => ICONS[it]!.split(' ').includes(word))
  return words.map(found).findLast(Boolean)
}

/** `pi pi-box` and `fa fa-shopping-cart` get the nearest icon, and an emoji stands for itself. */
export function iconFor({ menu, segment }: Entity, title: string) {
  const { icon: given = '' } = menu
  if (/\p{Extended_Pictographic}/u.test(given)) return { icon: '', symbol: given }
  const icon = iconNamed(given) ?? iconNamed(segment) ?? iconNamed(segment.replace(/s$/, '')) ?? ''
  return { icon, symbol: icon ? '' : (/./u.exec(title)?.[0] ?? '') }
}
