package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/graphbuild"
	"github.com/apigraph/apigraph/internal/bytesize"
	"github.com/apigraph/apigraph/internal/cache"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/subgraph"
)

// rememberedFlags shape an index. The cache keeps them for its sources.
var rememberedFlags = []string{
	"scope", "examples", "deps", "encoding", "model", "max-file-size", "max-files", "max-archive-size", "max-nesting",
}

// indexFlags say which index a command works on, and how it is built.
type indexFlags struct {
	flags   *pflag.FlagSet
	sources []string
	opts    apigraph.Options
	forget  bool
	neo4j   *databaseFlags
	library string
	opened  bool // once already; what the cache remembers is then left to later commands
}

// addIndexFlags gives a command that reads an index the flags that choose and build one.
func addIndexFlags(cmd *cobra.Command) *indexFlags {
	f := addBuildFlags(cmd)
	f.flags.StringArrayVar(&f.sources, "in", nil, "a `SOURCE`, indexed when need be; may be repeated (default: the current folder)")
	f.flags.StringVar(&f.opts.Weights, "weights", "", "rank with the weights in `FILE`, from 'apigraph fit'")
	f.flags.StringVar(&f.opts.SubgraphWeights, "subgraph-weights", "", "choose subgraphs with the weights in `FILE`, from 'apigraph fit subgraphs'")
	f.flags.BoolVar(&f.neo4j.opts.CypherPaths, "cypher-paths", false, "with --neo4j, join the nodes of ling, hops and text subgraphs by Cypher")
	return f
}

func addBuildFlags(cmd *cobra.Command) *indexFlags {
	f := &indexFlags{flags: cmd.Flags()}
	flags, opts := f.flags, &f.opts
	flags.SortFlags = false
	flags.StringVar(&opts.IndexFile, "index", "", "the index `FILE`, in place of the cache")
	f.neo4j = addDatabaseFlags(cmd)
	flags.StringVar(&f.library, "library", "", "the `NAME` of the library in Neo4j")
	choiceFlag(cmd, &opts.Scope, "scope", "what is ranked (default: all for a folder, else api)", "api", "all")
	flags.BoolVar(&opts.Deps, "deps", false, "index the dependencies too; only this flag downloads a project's dependencies, and no build script is run")
	flags.StringArrayVar(&opts.Examples, "examples", nil, "add a `DIR` of example files, or one file; may be repeated")
	flags.StringVar(&opts.Model, "model", "", "the sentence model: a Hugging Face `NAME`, a folder, or none (default: all-MiniLM-L6-v2)")
	flags.StringVar(&opts.WordVectors, "word-vectors", "", "find synonyms with a GloVe or word2vec `FILE`")
	flags.StringVar(&opts.Encoding, "encoding", "", "the `CHARSET` of source files (default: detected)")
	flags.BoolVar(&f.forget, "forget", false, "drop the flags that the cache remembers for these sources")
	flags.Var((*bytesize.Size)(&opts.Limits.FileSize), "max-file-size", "raise the limit on one source file")
	flags.IntVar(&opts.Limits.Files, "max-files", 0, "raise the limit on the files of a source to `N`")
	flags.Var((*bytesize.Size)(&opts.Limits.ArchiveSize), "max-archive-size", "raise the limit on an archive's unpacked size")
	flags.IntVar(&opts.Limits.Nesting, "max-nesting", 0, "raise the limit on nesting in code to `N`")
	flags.Lookup("max-file-size").DefValue, flags.Lookup("max-archive-size").DefValue = "", ""
	return f
}

// open returns the index that the flags name, built or brought up to date if
// need be. A server calls it again when the index has gone stale.
func (f *indexFlags) open(ctx context.Context) (*apigraph.Index, error) {
	if err := f.checkLibrary(); err != nil {
		return nil, err
	}
	f.noticeIdleCypherPaths(ctx)
	if f.neo4j.uri == "" {
		return f.openLocal(ctx)
	}
	if err := f.checkNoSources(); err != nil {
		return nil, err
	}
	db, err := f.neo4j.connect(ctx)
	if err != nil {
		return nil, err
	}
	return db.Open(ctx, f.library, f.opts)
}

func (f *indexFlags) noticeIdleCypherPaths(ctx context.Context) {
	joinsByPaths := func(method string) bool { return subgraph.Request{Method: method}.NeedsWords() }
	switch methods := f.flags.Lookup("subgraph"); {
	case !f.neo4j.opts.CypherPaths:
	case f.neo4j.uri == "":
		progress.Noticef(ctx, "--cypher-paths has no effect without --neo4j")
	case methods != nil && !slices.ContainsFunc(strings.Split(methods.Value.String(), ","), joinsByPaths):
		progress.Noticef(ctx, "--cypher-paths has no effect without --subgraph ling, hops or text")
	}
}

func (f *indexFlags) checkNoSources() error {
	if f.opts.IndexFile != "" || len(f.sources) > 0 {
		return usagef("--neo4j takes the place of --in and --index; 'apigraph index' publishes a library")
	}
	return nil
}

func (f *indexFlags) checkLibrary() error {
	if (f.neo4j.uri == "") != (f.library == "") || f.flags.Changed("neo4j") && f.library == "" {
		return usagef("--neo4j URI and --library NAME go together")
	}
	return nil
}

func (f *indexFlags) openLocal(ctx context.Context) (*apigraph.Index, error) {
	if f.flags.Changed("index") && f.opts.IndexFile == "" || slices.Contains(f.sources, "") {
		return nil, usagef("a source or an index is named by an empty string")
	}
	if f.opts.IndexFile != "" && len(f.sources) == 0 {
		for _, name := range rememberedFlags {
			if name != "model" && f.flags.Changed(name) {
				progress.Noticef(ctx, "--%s has no effect on an index that is already built", name)
			}
		}
		return apigraph.Open(ctx, f.opts.IndexFile, f.opts)
	}
	if err := f.checkSources(ctx); err != nil {
		return nil, err
	}
	f.sources = orCurrentFolder(f.sources)
	var entry cache.Entry
	if !f.opened {
		entry = f.cacheEntry()
	}
	var recalled []string
	if entry != "" && !f.forget {
		recalled = f.recall(ctx, entry.Flags())
	}
	ix, err := apigraph.OpenSources(ctx, f.sources, f.opts)
	if err != nil {
		return nil, blameRecalled(err, recalled)
	}
	if f.opened = true; entry != "" {
		_ = entry.Remember(f.given()) // the engine has told of a cache that cannot be written
	}
	if !f.opts.Rebuild {
		noticeWarnings(ctx, ix.Report())
	}
	return ix, nil
}

// checkSources looks for sources that are not what the user takes them for.
func (f *indexFlags) checkSources(ctx context.Context) error {
	for _, source := range f.sources {
		if filepath.Ext(source) == ".apigraph" && !isFolder(source) {
			return usagef("%s is an index, not a source: write --index %s", source, shellWord(source))
		}
	}
	if len(f.sources) == 0 {
		noticeEnclosingProject(ctx, "--in")
	} else if f.flags.Lookup("in") == nil && f.flags.NArg() == 0 { // the sources of index are its arguments
		noticeEnclosingProject(ctx, "apigraph index")
	}
	return nil
}

// cacheEntry returns "" if the index is not kept in the cache.
func (f *indexFlags) cacheEntry() cache.Entry {
	dir, err := cache.Locate("")
	if err != nil || f.opts.IndexFile != "" {
		return ""
	}
	entry, _ := dir.Entry(f.sources, graphbuild.Canonical)
	return entry
}

// recall sets the remembered flags that the command line does not, and returns them.
func (f *indexFlags) recall(ctx context.Context, remembered []string) (used []string) {
	unset := slices.DeleteFunc(slices.Clone(rememberedFlags), f.flags.Changed)
	for _, flag := range remembered {
		name, value, _ := strings.Cut(strings.TrimPrefix(flag, "--"), "=")
		if slices.Contains(unset, name) && f.flags.Set(name, value) == nil {
			used = append(used, flag)
		}
	}
	// To have no model changes every answer, so that is not left unsaid.
	if len(used) > 0 && f.opts.Rebuild || slices.Contains(used, "--model="+apigraph.NoModel) {
		progress.Noticef(ctx, "using %s, as last time; --forget drops that", strings.Join(used, " "))
	}
	return used
}

// blameRecalled says where a flag came from, if an error is about one that the user did not type.
func blameRecalled(err error, recalled []string) error {
	for _, flag := range recalled {
		name, value, _ := strings.Cut(flag, "=")
		isName := name == "--examples" || name == "--encoding" || name == "--model" && value != apigraph.NoModel
		if isName && strings.Contains(err.Error(), value) || !isName && strings.Contains(err.Error(), name) {
			return fmt.Errorf("%w; %s is remembered from an earlier run: give %s anew, or --forget to drop all remembered flags", err, flag, name)
		}
	}
	return err
}

// given returns the flags to remember, in a form that holds from any working folder.
func (f *indexFlags) given() []string {
	var given []string
	for _, name := range rememberedFlags {
		if !f.flags.Changed(name) {
			continue
		}
		value := f.flags.Lookup(name).Value
		texts := []string{value.String()}
		switch value := value.(type) {
		case pflag.SliceValue:
			texts = value.GetSlice()
		case *bytesize.Size:
			texts[0] = value.Exact()
		}
		for _, text := range texts {
			if name == "examples" || name == "model" && text != apigraph.NoModel && isFolder(text) {
				text = absoluteIfPresent(text)
			}
			given = append(given, "--"+name+"="+text)
		}
	}
	return given
}

func absoluteIfPresent(path string) string {
	if _, err := os.Stat(path); err == nil {
		if absolute, err := filepath.Abs(path); err == nil {
			return absolute
		}
	}
	return path
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
