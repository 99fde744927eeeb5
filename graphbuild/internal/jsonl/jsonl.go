// Package jsonl is the front end for graphs in the JSON Lines export format,
// which brings in languages that have no front end of their own.
package jsonl

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
	"github.com/apigraph/apigraph/internal/export"
	"github.com/apigraph/apigraph/internal/parallel"
	"github.com/apigraph/apigraph/internal/progress"
)

// Extract adds the graph of each tree that is a single .jsonl file. A bad line
// is an error, since a graph with holes would give wrong answers without a sign.
func Extract(ctx context.Context, job *frontend.Job) error {
	for _, tree := range job.Trees {
		if len(tree.Files) != 1 || tree.Examples || !strings.EqualFold(path.Ext(tree.Files[0]), ".jsonl") {
			continue
		}
		lines, err := read(ctx, tree)
		if err != nil {
			return err
		}
		f := file{job: job, tree: tree, lines: lines}
		if err := f.add(); err != nil {
			return fmt.Errorf("%s: %w", tree.Files[0], err)
		}
	}
	return nil
}

// read decodes every line. A blank one gives the zero Line.
func read(ctx context.Context, tree *source.Tree) ([]export.Line, error) {
	name := tree.Files[0]
	text, err := tree.ReadText(name)
	if err != nil {
		return nil, fmt.Errorf("reading %s: %w", name, err)
	}
	texts := strings.Split(text, "\n")
	task := progress.Start(ctx, "Reading "+name, len(texts))
	defer task.End()

	const batch = 2048
	lines := make([]export.Line, len(texts))
	failures := make([]error, (len(texts)+batch-1)/batch) // kept in order, so that the first is reported
	err = parallel.Each(ctx, len(failures), func(b int) error {
		low, high := b*batch, min((b+1)*batch, len(texts))
		for i := low; i < high && failures[b] == nil; i++ {
			// Files that were joined have a byte-order mark in the middle.
			if text := strings.Trim(texts[i], " \t\ufeff\u00a0\x1a"); text != "" {
				var err error
				if lines[i], err = export.ParseLine([]byte(text), tree.Name); err != nil {
					failures[b] = fmt.Errorf("%s, line %d: %w", name, i+1, err)
				}
			}
		}
		task.Add(high - low)
		return nil
	})
	return lines, cmp.Or(err, cmp.Or(failures...))
}

// A file is a decoded graph on its way into a job's.
type file struct {
	job   *frontend.Job
	tree  *source.Tree
	lines []export.Line
}

func (f file) add() error {
	declared := map[string]bool{}
	var repeated, dangling []int
	for i, line := range f.lines {
		if line.Node == nil {
			continue
		}
		if declared[line.Node.ID] {
			repeated = append(repeated, i)
		}
		declared[line.Node.ID] = true
		f.job.Graph.AddNode(*line.Node)
		for _, used := range line.Uses {
			f.job.Graph.AddUse(line.Node.ID, used)
		}
	}
	if len(declared) == 0 {
		return errors.New(`no nodes: want lines such as {"id":"shop.Cart","kind":"type"}`)
	}
	for i, line := range f.lines {
		if line.From == "" {
			continue
		}
		f.job.Graph.AddEdge(line.From, line.To, line.Kind)
		// With several sources, another may declare the end.
		if len(f.job.Trees) == 1 && (!declared[line.From] || !declared[line.To]) {
			dangling = append(dangling, i)
		}
	}
	f.addSources()
	f.warn(repeated, "an earlier node has this id, and only one is kept")
	f.warn(dangling, "an end of this edge is no node's id, so it is left out")
	f.job.Report.Read("jsonl", 1)
	return nil
}

// addSources declares the sources that the nodes name. One that the file does
// not describe is ranked whole, unless some node of it says that it is exported.
func (f file) addSources() {
	described, exports := map[string]*graph.Source{}, map[string]bool{}
	for _, line := range f.lines {
		if n := line.Node; n != nil {
			described[n.Source] = cmp.Or(described[n.Source], line.Source)
			exports[n.Source] = exports[n.Source] || n.Flags.Has(graph.Exported)
		}
	}
	for name, info := range described {
		taken := slices.ContainsFunc(f.job.Trees, func(t *source.Tree) bool { return t != f.tree && t.Name == name })
		if name == "" || taken {
			continue
		}
		s := graph.Source{RankAll: !exports[name]}
		if info != nil {
			s = *info
		}
		s.Name, s.RankAll = name, s.RankAll || f.tree.RankAll
		f.job.Graph.AddSource(s)
	}
}

// warn reports the first of some lines that have the same problem.
func (f file) warn(lines []int, problem string) {
	if len(lines) > 1 {
		problem += fmt.Sprintf(" (%d such lines)", len(lines))
	}
	if len(lines) > 0 {
		f.job.Report.Warn(f.tree.Name, f.tree.Files[0], lines[0]+1, problem)
	}
}
