export { Column, Entity, ManyToMany, ManyToOne, OneToMany, OneToOne } from './decorators.js'
export { defineEntities, type EntityBuilder, type ModelBuilder } from './fluent.js'
