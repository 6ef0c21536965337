import { randomInt } from 'node:crypto'
import { Bind, Direction, Protect, ProtectMode } from 'dotwire'

export class GuessViewModel {
  @Protect(ProtectMode.EncryptData)
  answer = randomInt(1, 101)

  @Protect(ProtectMode.SignData)
  attemptsLeft = 7

  @Bind(Direction.ServerToClient)
  hint = 'The number is between 1 and 100.'

  guess = 50

  tryGuess(): void {
    if (this.attemptsLeft > 0) this.attemptsLeft--
    if (this.guess === this.answer) this.end(`Right: it is ${this.answer}.`)
    else if (this.attemptsLeft === 0) this.end(`It was ${this.answer}.`)
    else this.hint = `It is ${this.answer > this.guess ? 'more' : 'less'} than ${this.guess}.`
  }

  private end(hint: string): void {
    this.attemptsLeft = 0
    this.hint = hint
  }
}
