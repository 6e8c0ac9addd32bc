import { entriesOf } from './inspect.js'

/** Refuses a negative count or time, or `NaN`, where it is written and not at some later call. */
export const checkOptions = <TOptions>(options: TOptions): TOptions => {
  for (const [name, value] of entriesOf<number>(options)) {
    if (value < 0 || value !== value) throw TypeError(`${name} cannot be ${value}`)
  }
  return options
}
