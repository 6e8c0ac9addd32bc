/** The error for a value that cannot be sent or used. A name may be a long path of fields. */
export const refusal = (name: string, what: unknown): TypeError =>
  TypeError(`${name.slice(0, 100)} cannot be ${what}`)

/** Refuses a count or a time that is negative or no number, where it is written. */
export const checkAmount = (name: string, amount: number | undefined): void => {
  if (amount !== undefined && !(amount >= 0)) throw refusal(name, amount)
}

/** The same for each number among some options. */
export const checkOptions = <TOptions extends object>(options: TOptions): TOptions => {
  for (const [name, value] of Object.entries(options)) {
    if (typeof value === 'number') checkAmount(name, value)
  }
  return options
}
