import path from 'node:path'

// Of the two lockfiles above this folder, the nearer one has the packages.
export default { turbopack: { root: path.join(import.meta.dirname, '..') } }
