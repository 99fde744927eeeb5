// The replies of the JSON API, as far as the page reads them. docs/http-api.md describes them in full.

/** @typedef {"package" | "type" | "method" | "field"} Kind */
/** @typedef {"inherits" | "implements" | "member" | "param" | "returns" | "calls" | "overrides" | "holds"} EdgeKind */

/**
 * @typedef {object} API
 * @property {string} id
 * @property {Kind} kind
 * @property {string} name
 * @property {string} signature
 * @property {string} summary
 * @property {string} [import]
 * @property {string} [source]
 * @property {string} [version]
 * @property {string} file
 * @property {number} line
 * @property {boolean} [external]
 * @property {boolean} [test]
 * @property {boolean} [deprecated]
 * @property {string} [replacement]
 */

/** @typedef {{from: string, to: string, kind: EdgeKind}} Edge */
/** @typedef {{nodes: API[], edges: Edge[]}} Graph */
/** @typedef {Graph & {total: number}} Neighborhood */
/** @typedef {{nodes: (API & {role: "match" | "link"})[], edges: Edge[]}} Subgraph */
/** @typedef {{text: string, class?: string, id?: string}} Token */
/** @typedef {{source: string, file: string, start: number, end: number, lines: Token[][]}} Listing */

/**
 * @typedef {object} Example
 * @property {string} id
 * @property {string} [title]
 * @property {string} source
 * @property {string} file
 * @property {number} line
 * @property {boolean} confident
 * @property {Token[][]} lines
 */

/**
 * @typedef {object} Answer
 * @property {boolean} confident
 * @property {API[]} ranking
 * @property {Subgraph[]} subgraphs
 * @property {Example[]} examples
 * @property {string[]} unmatched
 * @property {string} suggestion
 */

/** @typedef {{items: API[], total: number}} List */
/** @typedef {{overloads: List, supertypes: List, subtypes: List, members: List, similar: List}} Relatives */
/** @typedef {API & Relatives & {language: string, doc: string, url?: string, owner?: API, namesakes: List}} Details */

/** @typedef {API & {depth: number, parent: string, via?: string}} Call */
/** @typedef {{roots: API[], calls: Call[], total: number, namesakes: List}} CallTree */
/** @typedef {API & {param: number, takes: string, gives: string, element: boolean, converted: boolean}} Step */
/** @typedef {{from: string, to: string, assignable: boolean, convertible: boolean, chains: {steps: Step[]}[]}} Conversion */

/** @typedef {{id: string, name: string, kind: Kind | "group", size: number, layer: number}} Part */
/** @typedef {{from: string, to: string, count: number, example: Edge, closesCycle?: boolean}} Dependency */

/**
 * @typedef {object} Overview
 * @property {string} scope
 * @property {string} parent
 * @property {string} [subpackages]
 * @property {Part[]} parts
 * @property {number} omitted
 * @property {Dependency[]} dependencies
 * @property {string[][]} cycles
 * @property {API[]} central
 * @property {API[]} entryPoints
 * @property {{words: string[], size: number, types: API[]}[]} clusters
 */

/** @typedef {{name: string, nodes?: number}} Library */
/** @typedef {{name: string, version?: string, dependency?: boolean, examples?: boolean}} Source */
/** @typedef {{sources: Source[], declarations: number, model: string, questions: string[]}} LibrarySummary */
/** @typedef {{error: string, indexing?: boolean, name?: string, matches?: number, candidates?: API[], hint?: string}} Failure */

/**
 * What a view makes of a state.
 * @typedef {object} Page
 * @property {string} title
 * @property {HTMLElement} content
 */

export {};
