package apigraph

import (
	"context"

	"github.com/apigraph/apigraph/graphbuild"
	"github.com/apigraph/apigraph/internal/cache"
	"github.com/apigraph/apigraph/internal/progress"
)

// NoModel as [Options.Model] turns the sentence model off.
const NoModel = "none"

// Options say how an index is built and used. The zero value gives the defaults.
type Options struct {
	// Scope says what is ranked: "api" is the public API, and "all" is everything
	// but tests. The default is "all" for a folder and "api" for other sources.
	Scope string
	// Examples are folders of example files, one example to a file.
	Examples []string
	// Deps adds the sources' dependencies. It reads their build files and
	// downloads what they name, but runs no build script.
	Deps bool
	// Encoding is that of the source files. By default it is detected.
	Encoding string
	// Limits bound what is read.
	Limits graphbuild.Limits
	// Model is the sentence model: a name on Hugging Face, a folder, or [NoModel].
	// By default a new index uses all-MiniLM-L6-v2, and a stored one its own.
	Model string

	// WordVectors is a GloVe or word2vec file to use in place of the model's word vectors.
	WordVectors string
	// Weights is a file of fitted weights to use in place of the built-in ones.
	Weights string
	// SubgraphWeights is the same for subgraphs: a file from [FitSubgraphs].
	SubgraphWeights string

	// IndexFile is where [OpenSources] keeps the index, in place of the cache.
	IndexFile string
	// Rebuild makes [OpenSources] index again even if nothing has changed.
	Rebuild bool
	// CacheDir moves the cache. The default is APIGRAPH_CACHE, or else
	// "apigraph" in [os.UserCacheDir].
	CacheDir string
	// Notice receives lines that a user should read, such as that the model
	// could not be downloaded. It may be called from several goroutines.
	Notice func(string)
}

func (o Options) graphOptions() graphbuild.Options {
	return graphbuild.Options{
		Scope: o.Scope, Examples: o.Examples, Deps: o.Deps, Encoding: o.Encoding, Limits: o.Limits,
		CacheDir: o.cacheArea(cache.Parsed),
	}
}

// cacheArea returns the path of an area of the cache, or "" if there can be none.
func (o Options) cacheArea(name string) string {
	dir, err := cache.Locate(o.CacheDir)
	if err != nil {
		return ""
	}
	path, err := dir.Area(name)
	if err != nil {
		return ""
	}
	return path
}

// watch returns a context whose notices reach o.Notice.
func (o Options) watch(ctx context.Context) context.Context {
	if o.Notice == nil {
		return ctx
	}
	return progress.With(ctx, noticeWatcher(o.Notice))
}

type noticeWatcher func(string)

func (noticeWatcher) Started(*progress.Task) {}
func (w noticeWatcher) Notice(text string)   { w(text) }
