// Values that JSON or `String` would spoil, and ordinary ones that look like them.
import { Readable } from 'node:stream'
import vm from 'node:vm'
import { computed, reactive, ref } from '@vue/reactivity'
import LegacyFormData from 'form-data'
import { JSDOM } from 'jsdom'

const { window } = new JSDOM()

class Secret {
  #text = 'hidden'
  read() {
    return this.#text
  }
}
class Book {
  title = 'Emma'
  get shout() {
    return this.title.toUpperCase()
  }
}
class Filter {
  clear() {}
}

/** By name, a function that makes a value which no JSON body can hold. */
export const lostInJSON = {
  'a Set': () => new Set([1]),
  'a Map': () => new Map([['a', 1]]),
  'an iterator': () => [1].values(),
  'a promise': () => Promise.resolve(1),
  bytes: () => Uint8Array.of(1),
  'an ArrayBuffer': () => new ArrayBuffer(1),
  'a File': () => new File(['a'], 'a.txt'),
  'a File with toJSON': () => Object.assign(new File(['a'], 'a.txt'), { toJSON: () => 'a' }),
  'a web stream': () => new Blob(['a']).stream(),
  'a Node stream': () => Readable.from(['a']),
  'an async iterable': () => ({ async *[Symbol.asyncIterator]() {} }),
  'a form': () => new FormData(),
  'a form of the form-data package': () => new LegacyFormData(),
  'a form of another realm': () => new window.FormData(),
  'a Set of another realm': () => vm.runInNewContext('new Set([1])'),
  'an error': () => new Error('why'),
  'a pattern': () => /a/,
  'private fields': () => new Secret(),
  'a ref': () => ref(1),
  'a computed ref': () => computed(() => 1),
}

export const keptInJSON = {
  'a date': () => new Date(0),
  'an invalid date': () => new Date(NaN),
  'a URL': () => new URL('https://a.test/?b'),
  'a Buffer': () => Buffer.from('a'),
  'a toJSON that gives a record': () => ({ toJSON: () => ({ a: 1 }) }),
  'an instance': () => new Book(),
  'an instance with no field set': () => new (class extends Filter {})(),
  'an instance with a tag': () => Object.assign(new Book(), { [Symbol.toStringTag]: 'Book' }),
  null: () => null,
  'a reactive object': () => reactive({ a: ref(1), b: [{ c: 2 }] }),
  'an object of another realm': () => vm.runInNewContext('({ a: [{}] })'),
  'an object with no prototype': () => Object.assign(Object.create(null), { a: 1 }),
  'a list of lists': () => [[1, 2], [3]],
  'a record': () => ({ a: 1 }),
  'a file of a phone, elsewhere': () => ({
    uri: 'file:///a.png',
    name: 'a.png',
    type: 'image/png',
  }),
}
