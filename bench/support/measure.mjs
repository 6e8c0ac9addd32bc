import { setImmediate } from 'node:timers/promises'

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

/**
 * Runs every contender once a round, starting with another each time, so that a drift of the
 * machine falls on all alike. Gives each one's results by round; the first round only warms up.
 */
export async function interleave(contenders, rounds, run) {
  const entries = Object.entries(contenders)
  const results = Object.fromEntries(entries.map(([name]) => [name, []]))
  for (let round = 0; round <= rounds; round++) {
    for (let turn = 0; turn < entries.length; turn++) {
      const [name, contender] = entries[(round + turn) % entries.length]
      // The pause lets finalizers run, so that no contender inherits what another holds weakly.
      await setImmediate()
      const result = await run(contender)
      if (round) results[name].push(result)
    }
  }
  return results
}

export async function milliseconds(work) {
  const start = performance.now()
  await work()
  return performance.now() - start
}

/** Prints each contender's median, and the median of its ratios to the first in the same round. */
export function report(title, unit, results, toValue = (result) => result) {
  const [baseline] = Object.values(results)
  const rows = Object.entries(results).map(([name, rounds]) => {
    const ratios = rounds.map((result, round) => toValue(result) / toValue(baseline[round]))
    const value = Number(median(rounds.map(toValue)).toPrecision(3))
    return [name, { [unit]: value, ratio: Number(median(ratios).toFixed(2)) }]
  })
  console.log(`\n${title}`)
  console.table(Object.fromEntries(rows))
}
