import { markToPassOn } from '../../http/errors/pass-on.js'
import { checkFunction } from '../../http/errors/refusal.js'
import type { Progress, ProgressOptions } from '../../http/types.js'

export type Report = (progress: Progress) => void

export const checkProgressOptions = ({ onUpload, onDownload }: ProgressOptions): void => {
  checkFunction('onUpload', onUpload)
  checkFunction('onDownload', onDownload)
}

/** One function for the wrapper's listener and the call's, if there is any. */
export const reportTo = (...listeners: (Report | undefined)[]): Report | undefined => {
  if (!listeners.some(Boolean)) return undefined
  return (progress) => {
    try {
      for (const listener of listeners) listener?.(progress)
    } catch (error) {
      throw markToPassOn(error)
    }
  }
}
