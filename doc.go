// Package apigraph answers plain-English questions about Go and Java libraries.
//
// An [Index] holds the code graph of some sources and what ranking needs.
// [OpenSources] keeps one current in the user's cache, [Build] makes one in
// memory, and [Open] reads one that [Index.Save] wrote. [Index.Ask] answers a
// question with a ranked list of APIs and small connected subgraphs of them.
//
// A source is a folder, a zip or jar of sources or Javadoc, a ".jsonl" export,
// "std", "jdk", "go:MODULE[@VERSION]" or "maven:GROUP:ARTIFACT:VERSION".
package apigraph
