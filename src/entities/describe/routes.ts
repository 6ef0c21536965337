import type { RequestContext } from '../../server/request-context.js'
import { IUserProvider } from '../accounts/user-provider.js'
import { entityNamed } from '../model/lookup.js'
import type { Model } from '../model/model.js'
import { loose } from '../model/names.js'
import { isReadable } from '../security/offered.js'
import type { Rights } from '../security/rights.js'
import { NotFoundError } from '../service/errors.js'
import { developerRights } from './developer-rights.js'
import { isDocsAsset, sendDocsAsset, sendDocsPage } from './docs-page.js'
import { metadataOf } from './metadata.js'
import { openApiDocument } from './openapi/document.js'
import { translatorOf } from './translate.js'

type Route = (context: RequestContext, rights: Rights) => void | Promise<void>

/** The routes under `/api` at which the API describes itself. */
export const DESCRIBING_ROUTES = new Map<string, (model: Model, name: string) => Route | undefined>(
  [
    ['openapi.json', (model) => openApi(model)],
    ['docs', (model) => (context) => sendDocsPage(context, model)],
    [
      'docs/{name}',
      (_, name) => (isDocsAsset(name) ? (context) => sendDocsAsset(context, name) : undefined),
    ],
    ['metadata', (model) => metadataOfAll(model)],
    ['metadata/{name}', (model, name) => metadataOfOne(model, name)],
  ],
)

export function describingRoute(model: Model, segments: readonly string[]): Route | undefined {
  const [first = '', name = '', ...rest] = segments
  if (rest.length > 0 || first.includes('/')) return undefined
  return DESCRIBING_ROUTES.get(first.toLowerCase() + (name && '/{name}'))?.(model, name)
}

const openApi =
  (model: Model): Route =>
  (context, rights) => {
    const shown = context.application.hosting.isDev ? developerRights(rights.user) : rights
    const { baseUrl } = context.request
    const hasSignIn = context.scope.isRegistered(IUserProvider, true)
    send(context, openApiDocument(model, shown, baseUrl, translatorOf(context), hasSignIn))
  }

const metadataOfAll =
  (model: Model): Route =>
  (context, rights) =>
    send(
      context,
      model.entities
        .filter((entity) => isReadable(entity, rights))
        .map((entity) => metadataOf(entity, rights, translatorOf(context))),
    )

const metadataOfOne =
  (model: Model, name: string): Route =>
  (context, rights) => {
    const entity =
      entityNamed(model, name) ?? model.entities.find((it) => loose(it.segment) === loose(name))
    if (!entity || !isReadable(entity, rights)) throw new NotFoundError()
    send(context, metadataOf(entity, rights, translatorOf(context)))
  }

/** Each caller gets another document, so no cache may keep one. */
function send({ response }: RequestContext, document: object): void {
  response.set({ 'Cache-Control': 'no-store', 'X-Content-Type-Options': 'nosniff' }).json(document)
}
