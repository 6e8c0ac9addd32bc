// The globals of an Expo app, from the sources of Expo and React Native.
import { createCore } from './expo-native.mjs'
import { createReactNative } from './react-native.mjs'

const expo = '../node_modules/expo'
const abortAPI = 'react-native/src/private/webapis/dom/abort-api'

const newSignals = `
  globalThis.AbortController = require('${abortAPI}/AbortController').AbortController
  globalThis.AbortSignal = require('${abortAPI}/AbortSignal').AbortSignal_public`

const globals = `
  globalThis.FileReader = require('react-native/Libraries/Blob/FileReader').default
  require('whatwg-fetch')
  globalThis.reactNativeFetch = fetch
  require('${expo}/virtual/streams.js')
  Object.assign(globalThis, require('${expo}/src/winter/url'))
  require('${expo}/src/winter/FormData').installFormDataPatch(FormData)
  globalThis.fetch = require('${expo}/src/winter/fetch/fetch').fetch
  globalThis.ExpoFile = require('../node_modules/expo-file-system/src/File').File`

export const createExpo = (signals = newSignals) =>
  createReactNative(`${signals}\n${globals}`, (context, run) => {
    const expoCore = createCore(run('({ Error, Uint8Array })'), context.nativeBlobs.blobs)
    // Hermes has the last four of its own.
    Object.assign(context, { expoCore, atob, queueMicrotask, TextDecoder, TextEncoder })
  })
