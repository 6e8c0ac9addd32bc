// The globals of an Expo app, from the sources of Expo and React Native.
import { createCore } from './expo-native.mjs'
import { createReactNative } from './react-native.mjs'

const sdks = {
  55: {
    reactNative: 0.83,
    expo: '../node_modules/expo-55',
    files: '../node_modules/expo-file-system-55/src/FileSystem',
  },
  59: {
    reactNative: 0.89,
    expo: '../node_modules/expo',
    files: '../node_modules/expo-file-system/src/File',
  },
}

/** `setUp` is the app's own code, which runs last. */
export function createExpo(sdk, setUp = '') {
  const { reactNative, expo, files } = sdks[sdk]
  const globals = `
    ${sdk < 56 ? `globalThis.TextDecoder = require('${expo}/src/winter/TextDecoder').TextDecoder` : ''}
    require('${expo}/virtual/streams.js')
    Object.assign(globalThis, require('${expo}/src/winter/url'))
    require('${expo}/src/winter/FormData').installFormDataPatch(FormData)
    globalThis.expoFetch = require('${expo}/src/winter/fetch/fetch').fetch
    globalThis.ExpoFile = require('${files}').File
    if (${sdk} >= 56) globalThis.fetch = expoFetch
    ${setUp}`
  return createReactNative(reactNative, globals, (context, run) => {
    const realm = run('({ Error, Uint8Array })')
    context.expoCore = createCore(sdk, realm, context.nativeModules.BlobModule.blobs)
  })
}
