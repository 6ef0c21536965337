import type { Faker } from '@faker-js/faker'
import { lookup } from 'mime-types'
import type { Field } from '../../model/model.js'

/** The start of a file of each type, by which the server knows it. Images are one pixel. */
const SIGNATURES: Readonly<Record<string, Buffer>> = {
  png: Buffer.from(
    '89504e470d0a1a0a0000000d49484452000000010000000108000000003a7e9b550000000a49444154789c636000000002000148afa4710000000049454e44ae426082',
    'hex',
  ),
  gif: Buffer.from('47494638396101000100800000000000ffffff2c00000000010001000002024401003b', 'hex'),
  jpg: Buffer.from('ffd8ffe000104a46494600010100000100010000ffd9', 'hex'),
  webp: Buffer.from('RIFF\x04\0\0\0WEBPVP8 ', 'latin1'),
  pdf: Buffer.from('%PDF-1.4\n'),
}

const USUAL = [
  ...Object.keys(SIGNATURES),
  'txt',
  'csv',
  'json',
  'xml',
  'zip',
  'docx',
  'xlsx',
  'mp3',
  'mp4',
]

/** A small file of a type that the field accepts, as a request's body has it. */
export function fakeFile({ type, accept }: Field, faker: Faker): object | undefined {
  const suffixes = (accept ?? (type === 'image' ? '.png' : '.txt'))
    .split(',')
    .flatMap((accepted) => suffixesFor(accepted.trim().toLowerCase()))
  const signatureOf = (suffix: string) => SIGNATURES[suffix.replace('jpeg', 'jpg')]
  const suffix = suffixes.find(signatureOf) ?? suffixes[0]
  if (suffix === undefined) return undefined
  const word = faker.lorem.slug(1)
  // The word makes each file differ from the last.
  const content = Buffer.concat([signatureOf(suffix) ?? Buffer.alloc(0), Buffer.from(word)])
  return { fileName: `${word}.${suffix}`, content: content.toString('base64') }
}

const suffixesFor = (accepted: string): string[] =>
  accepted.startsWith('.')
    ? [accepted.slice(1)]
    : USUAL.filter((suffix) => String(lookup(suffix)).startsWith(accepted.replace(/\*.*/, '')))
