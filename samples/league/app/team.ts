import { IsInt, Length } from 'class-validator'
import { Column, Entity } from 'dotwire/entities'
import type { Player } from './player.js'

@Entity({
  access: 'public',
  seed: [
    { id: 1, name: 'Warriors', maxMembers: 10, description: 'Golden state' },
    { id: 2, name: 'Lakers', maxMembers: 12, description: 'Purple & gold' },
    { id: 3, name: 'Knicks', maxMembers: 10, description: 'New York' },
  ],
})
export class Team {
  id = 0
  @Length(2, 50) name!: string
  description: string | null = null
  @IsInt() maxMembers = 0
  players: Player[] = []
  @Column({ serverOnly: true }) createdAt = new Date()
}
