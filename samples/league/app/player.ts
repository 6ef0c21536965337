import { IsEmail, IsInt, IsOptional, Length, Max, Min } from 'class-validator'
import { Column, Entity } from 'dotwire/entities'
import type { Team } from './team.js'

@Entity({
  access: 'public',
  seed: [
    { id: 1, name: 'Alice', level: 55, email: 'alice@test.com', teamId: 1 },
    { id: 2, name: 'Bob', level: 32, email: 'bob@test.com', teamId: 1 },
    { id: 3, name: 'Kowalski', level: 78, email: 'k@test.com', teamId: 2 },
    { id: 4, name: 'Diana', level: 12, email: null, teamId: 3 },
  ],
})
export class Player {
  id = 0
  @Length(2, 50) name!: string
  @IsInt() @Min(1) @Max(100) level = 1
  @IsOptional() @IsEmail() email: string | null = null
  teamId: number | null = null
  team: Team | null = null
  @Column({ readOnly: true }) createdAt = new Date()
}
