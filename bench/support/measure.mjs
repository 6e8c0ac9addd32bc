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

/** The median of some rounds, and the median of their ratios to the same rounds of `baseline`. */
export function summarize(unit, rounds, baseline, toValue = (result) => result) {
  const ratios = rounds.map((result, round) => toValue(result) / toValue(baseline[round]))
  return {
    [unit]: Number(median(rounds.map(toValue)).toPrecision(3)),
    ratio: Number(median(ratios).toFixed(2)),
  }
}

export function printTable(title, rows) {
  console.log(`\n${title}`)
  console.table(Object.fromEntries(rows))
}

/** Prints each contender beside the first. */
export function report(title, unit, results) {
  const [baseline] = Object.values(results)
  printTable(
    title,
    Object.entries(results).map(([name, rounds]) => [name, summarize(unit, rounds, baseline)]),
  )
}
