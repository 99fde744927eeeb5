package graphbuild

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

// A Report says what a build read, and what it left out and why.
type Report struct {
	// Files counts the files read, by language ("go", "java") or use ("guide", "example").
	Files   map[string]int `json:"files"`
	Skipped []Skipped      `json:"skipped"` // by reason
	// TestFiles counts the files of code that were taken for tests or examples, and so are not ranked. Those of dependencies do not count.
	TestFiles int `json:"testFiles"`
	// Warnings has those about a whole source first, then those about files, by position.
	Warnings []Warning `json:"warnings"`
	// Calls counts the calls in the code, and Unresolved those of them whose target is not known.
	Calls      int `json:"calls"`
	Unresolved int `json:"unresolved"`
}

// Skipped counts what was left out for one reason. What is inside a skipped folder is not counted.
type Skipped struct {
	Reason  string `json:"reason"`
	Files   int    `json:"files,omitempty"`
	Folders int    `json:"folders,omitempty"`
	Example string `json:"example,omitempty"` // the path of one of them
}

// String returns a phrase such as "2 folders (vendored, such as web/node_modules)".
func (s Skipped) String() string {
	var counts []string
	if s.Files > 0 {
		counts = append(counts, counted(s.Files, "file"))
	}
	if s.Folders > 0 {
		counts = append(counts, counted(s.Folders, "folder"))
	}
	reason := s.Reason
	if s.Example != "" && s.Files+s.Folders == 1 {
		reason += ": " + s.Example
	} else if s.Example != "" {
		reason += ", such as " + s.Example
	}
	return strings.Join(counts, " and ") + " (" + reason + ")"
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// A Warning is a problem that did not stop the build.
type Warning struct {
	Source  string `json:"source,omitempty"` // its name; empty for one that was left out
	File    string `json:"file,omitempty"`
	Line    int    `json:"line,omitempty"`
	Message string `json:"message"`
}

// String returns the warning in the form "source: file:line: message".
func (w Warning) String() string {
	position := w.File
	if w.Line > 0 {
		position += ":" + strconv.Itoa(w.Line)
	}
	return strings.Join(slices.DeleteFunc([]string{w.Source, position, w.Message}, func(part string) bool { return part == "" }), ": ")
}

func (b *build) finalReport(g *graph.Graph) *Report {
	skipped := map[string]Skipped{}
	for reason, files := range b.report.Skipped {
		skipped[reason] = Skipped{Reason: reason, Files: files}
	}
	for _, err := range b.failures {
		b.report.Warn("", "", 0, "left out: "+err.Error())
	}
	for _, in := range b.inputs {
		if in.Notice != "" {
			b.report.Warn(in.tree.Name, "", 0, in.Notice)
		}
		if !in.Dependency { // whose files the user can do nothing about
			b.warnOfGuesses(in.tree)
			b.countSkipped(in.tree, skipped)
		}
	}
	r := &Report{Files: map[string]int{}, Skipped: []Skipped{}, Warnings: []Warning{}, TestFiles: countTestFiles(g),
		Calls: b.report.Resolved + b.report.Unresolved, Unresolved: b.report.Unresolved}
	maps.Copy(r.Files, b.report.Files)
	for _, reason := range slices.Sorted(maps.Keys(skipped)) {
		r.Skipped = append(r.Skipped, skipped[reason])
	}
	for _, w := range b.report.SortedWarnings() {
		r.Warnings = append(r.Warnings, Warning(w))
	}
	slices.SortStableFunc(r.Warnings, func(x, y Warning) int { return min(len(x.File), 1) - min(len(y.File), 1) })
	return r
}

func countTestFiles(g *graph.Graph) int {
	own := map[string]bool{}
	for _, s := range g.Sources() {
		own[s.Name] = !s.Dependency
	}
	files := map[graph.File]bool{}
	for n := range g.All() {
		if g.Flags(n).Has(graph.Test) {
			if file := g.File(n); own[file.Source] {
				files[file] = true
			}
		}
	}
	return len(files)
}

func (b *build) countSkipped(t *source.Tree, skipped map[string]Skipped) {
	for _, skip := range t.Skipped {
		s := skipped[skip.Reason]
		s.Reason, s.Example = skip.Reason, cmp.Or(s.Example, skip.Path)
		if skip.Folder {
			s.Folders++
		} else {
			s.Files++
		}
		skipped[skip.Reason] = s
		if skip.Detail != "" {
			b.report.Warn(t.Name, skip.Path, 0, skip.Detail)
		}
	}
}

// warnOfGuesses gives one warning for each encoding that was guessed.
func (b *build) warnOfGuesses(t *source.Tree) {
	files := map[string][]string{}
	for file, encoding := range t.Guesses() {
		files[encoding] = append(files[encoding], file)
	}
	for encoding, paths := range files {
		others := ""
		if len(paths) > 1 {
			others = ", like " + counted(len(paths)-1, "other file")
		}
		b.report.Warn(t.Name, slices.Min(paths), 0, fmt.Sprintf("not UTF-8, so read as %s%s; if that guess is wrong, set --encoding", encoding, others))
	}
}
