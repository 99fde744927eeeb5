package golang

import (
	"slices"

	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/golang/facts"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

// settleExamples decides which packages in folders such as "sample" are ordinary
// code after all, and drops the true examples of dependencies.
func (p *program) settleExamples() {
	p.clearImported()
	ranked := map[*source.Tree]bool{}
	for _, k := range p.sources {
		ranked[k.tree] = ranked[k.tree] || !k.example && k.wouldBeRanked()
	}
	for tree, has := range ranked {
		ranked[tree] = has || frontend.HasOrdinaryFiles(tree, source.Java)
	}
	for _, k := range p.sources {
		k.example = k.example && (ranked[k.tree] || !k.wouldBeRanked())
	}
	p.clearImported()
	p.sources = slices.DeleteFunc(p.sources, func(k *pkg) bool {
		drop := k.example && k.tree.Dependency
		if drop {
			delete(p.byID, k.id)
		}
		return drop
	})
}

// clearImported makes ordinary all that ordinary code imports outside its tests, directly or not.
func (p *program) clearImported() {
	queue := slices.DeleteFunc(slices.Clone(p.sources), func(k *pkg) bool { return k.example })
	for ; len(queue) > 0; queue = queue[1:] {
		for _, name := range queue[0].header.Imports {
			if k, _ := p.known(queue[0], queue[0].fullPath(name)); k != nil && k.example {
				k.example, queue = false, append(queue, k)
			}
		}
	}
}

// wouldBeRanked reports whether a package has anything in its source's scope, unless it is an example.
func (k *pkg) wouldBeRanked() bool {
	if k.tree.RankAll {
		return k.header.Declares
	}
	return len(k.header.Outline.Files) > 0 && k.header.Outline.Name != "main" && !facts.IsInternal(k.path)
}
