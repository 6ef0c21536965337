import { element, type OutputElement, type Value } from '../../compiler/index.js'

/** Classes and styles add to the element's own. Any other attribute replaces the one of its name. */
export function withHtmlAttributes(
  host: OutputElement,
  attributes: Readonly<Record<string, Value | undefined>>,
): OutputElement {
  const added = element(host.tag, attributes).attributes.map((attribute) => ({
    ...attribute,
    name: attribute.name.toLowerCase(),
  }))
  const kept = host.attributes.filter(
    ({ name }) => name === 'class' || name === 'style' || !added.some((it) => it.name === name),
  )
  return { ...host, attributes: [...kept, ...added] }
}
