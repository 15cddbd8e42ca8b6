// @ts-check
// Loads a document into Oxigraph, which is strict and has no reasoner, and answers queries over it.
// Reads a Task from standard input, and writes the rows of each query.
import { readFileSync } from "node:fs";
import oxigraph from "oxigraph";

/** @typedef {{document: string, mediaType: string, queries: string[]}} Task */
/** @typedef {{kind: number, value: string, lang?: string, datatype?: string}} Term As in package rdf. */

/**
 * @param {oxigraph.Term} term
 * @returns {Term}
 */
function plain(term) {
  if (term.termType !== "Literal") {
    return { kind: term.termType === "NamedNode" ? 0 : 1, value: term.value };
  }
  const isText = term.language !== "" || term.datatype.value === "http://www.w3.org/2001/XMLSchema#string";
  return { kind: 2, value: term.value, lang: term.language, datatype: isText ? "" : term.datatype.value };
}

/**
 * @param {oxigraph.Store} store
 * @param {string} query
 * @returns {Record<string, Term>[]} For ASK, one empty row or none.
 */
function answer(store, query) {
  const result = store.query(query);
  if (typeof result === "boolean") {
    return result ? [{}] : [];
  }
  return /** @type {Map<string, oxigraph.Term>[]} */ (result).map((row) =>
    Object.fromEntries([...row].map(([name, term]) => [name, plain(term)])),
  );
}

/** @type {Task} */
const task = JSON.parse(readFileSync(0, "utf8"));
const store = new oxigraph.Store();
store.load(task.document, { format: task.mediaType });
process.stdout.write(JSON.stringify(task.queries.map((query) => answer(store, query))));
