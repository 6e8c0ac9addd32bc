import { existsSync } from 'node:fs'
import path from 'node:path'
import { chromium } from 'playwright-core'

export function findOnPath(...names) {
  const found = process.env.PATH.split(path.delimiter)
    .flatMap((directory) => names.map((name) => path.join(directory, name)))
    .find(existsSync)
  if (!found) throw new Error(`${names[0]} is not on PATH: install it, as .ci/run does`)
  return found
}

export const launchChromium = () =>
  chromium.launch({ executablePath: findOnPath('chromium', 'chromium-browser') })
