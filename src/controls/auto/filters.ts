import type { PropertyDescription, TypeDescription } from '../../common/display/descriptions.js'
import type { Attributes, Generated } from '../../common/display/generated.js'
import {
  binding,
  defineGenerator,
  prop,
  tag,
  withAttributes,
  type GeneratorContext,
} from '../../compiler/index.js'
import { GRID } from './markup/column.js'
import { errorsOf } from './markup/field.js'
import { givenAttribute, idMode, idsOf, type Ids } from './markup/ids.js'
import { choicesOf, offered, surroundingsOf } from './members/choices.js'
import { includedIf, visibilityOf } from './members/conditions.js'
import { typedFormatOf } from './members/formats.js'
import { isDate, isNumber, isScalar } from './members/kinds.js'
import { labelOf } from './members/label.js'
import { pathTo, propertyNamed, textOf, type Member } from './members/member.js'
import { SELECTION_PROPS, selectMembers, type Place } from './members/selection.js'
import { orRefused, titleOf, Unsuitable } from './members/unsuitable.js'

/** A FilterBar with a filter for each column, chosen by its type. Other attributes go to the bar. */
export const Filters = defineGenerator({
  props: {
    /** A data set that was made `withFilters()`. */
    DataSource: prop.field({ required: true }),
    ...SELECTION_PROPS,
    /** A static command that is passed the data set's options and gives its rows. Filtering then needs no postback. */
    LoadData: prop.command(),
  },
  generate({ DataSource, LoadData, ...selection }, context) {
    const { type, member } = context.inspect(DataSource)
    const row = type.item
    if (row?.kind !== 'object' || !hasColumnFilters(type)) {
      const line = `${member?.property.name ?? 'rows'} = new GridViewDataSet<${row?.name ?? 'Row'}>().withFilters()`
      const message = 'Filters need a data set of objects whose filteringOptions are ColumnFilters.'
      context.refuse('DataSource', message, `In the viewmodel, write: ${line}`)
      return undefined
    }

    const state = `${DataSource.code}.filteringOptions`
    const members = selectMembers(row, selection, placeFor(row), context)
    if (members.length === 0 && !selection.IncludeProperties && !selection.GroupName) {
      const hint = 'Filters are made for text, numbers, dates, booleans and enums.'
      context.refuse('DataSource', `${row.name} has no member to filter by.`, hint)
    }
    const filters = members.map((member) =>
      orRefused(context, selection.IncludeProperties ? 'IncludeProperties' : 'DataSource', () =>
        includedIf(visibilityOf(member), filterOf(member, state, context)),
      ),
    )
    const own = {
      DataSet: DataSource,
      LoadData,
      // A filter that is no number stops the loading, and the page's other fields do not.
      'Validation.Enabled': true,
      'Validation.Target': binding(`value: ${state}`),
      ...idMode(context),
    }
    return withAttributes(tag('dot:FilterBar', own, filters), context.rest)
  },
})

function hasColumnFilters(dataSet: TypeDescription): boolean {
  const options = propertyNamed(dataSet, 'filteringOptions')?.type
  return ['contains', 'equals', 'from', 'to'].every(
    (part) => options && propertyNamed(options, part)?.type.kind === 'object',
  )
}

const canFilter = ({ type }: PropertyDescription) => isScalar(type) && type.kind !== 'mixed'

function placeFor(row: TypeDescription): Place {
  const isOptIn = row.properties.some(({ display }) => display.column?.filterable)
  return {
    shows: (property) =>
      property.display.column?.filterable ??
      (!isOptIn && canFilter(property) && GRID.shows(property)),
    orderOf: (property) => GRID.orderOf(property),
  }
}

function filterOf(member: Member, state: string, context: GeneratorContext): Generated {
  const { property } = member
  const { type } = property
  if (!canFilter(property)) {
    const message = `${titleOf(member)} is of the type \`${type.name}\`, which has no filter.`
    throw new Unsuitable(message, 'Filter by text, a number, a date, a boolean or an enum.')
  }

  const stem = { ...member, path: `${property.name}_filter` }
  const ids = idsOf(stem, givenAttribute(context, 'id'), context)
  const label = labelOf(member, context)
  const at = (part: string) => pathTo(`${state}.${part}`, property.name)
  const single = (name: string, attributes: Attributes, content?: Generated) =>
    tag(
      'div',
      { class: 'dotwire-filter' },
      tag('dot:Label', { For: ids('input'), class: 'dotwire-filter-label' }, label),
      tag(name, { ID: ids('input'), class: 'dotwire-input', ...attributes }, content),
    )

  const choices = choicesOf(member, surroundingsOf(context))
  if (choices && !/^(date|time|decimal)/.test(type.kind)) {
    const [source, items] = offered(choices, context)
    const SelectedValue = binding(`value: ${at('equals')}`)
    const EmptyItemText = textOf('Dotwire.Any', context)
    return single('dot:ComboBox', { SelectedValue, EmptyItemText, ...source }, items)
  }
  if (type.kind === 'string')
    return single('dot:TextBox', { Text: binding(`value: ${at('contains')}`), Type: 'Search' })

  const [from, to] = (['From', 'To'] as const).map((end) =>
    endOfRange(end, at(end.toLowerCase()), property, ids, context),
  )
  return tag(
    'div',
    { class: 'dotwire-filter', role: 'group', 'aria-labelledby': ids('label') },
    tag('span', { ID: ids('label'), class: 'dotwire-filter-label' }, label),
    tag('div', { class: 'dotwire-filter-range' }, from!.input, DASH, to!.input),
    from!.errors,
    to!.errors,
  )
}

const DASH = tag('span', { 'aria-hidden': 'true' }, '–')

function endOfRange(
  end: 'From' | 'To',
  path: string,
  { type, display }: PropertyDescription,
  ids: Ids,
  context: GeneratorContext,
) {
  const name = end.toLowerCase()
  const caption = textOf(`Dotwire.${end}`, context)
  const input = [
    tag('span', { ID: ids(`${name}-label`), class: 'dotwire-spoken' }, caption),
    tag('dot:TextBox', {
      ID: ids(name),
      Text: binding(`value: ${path}`),
      // A native number input would not read the page's culture.
      Type: isNumber(type) ? undefined : isDate(type) ? 'Date' : 'Time',
      FormatString: isNumber(type) ? typedFormatOf(display) : undefined,
      EndOfDay: (end === 'To' && type.kind === 'date') || undefined,
      placeholder: isNumber(type) ? caption : undefined,
      class: 'dotwire-input',
      'aria-labelledby': [ids('label'), ' ', ids(`${name}-label`)],
      'aria-describedby': ids(`${name}-errors`),
    }),
  ]
  return { input, errors: errorsOf([path], ids(`${name}-errors`)) }
}
