package web

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"unicode"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/doctext"
	"github.com/apigraph/apigraph/internal/text"
	"github.com/apigraph/apigraph/internal/usage"
)

const (
	sampleQuestions = 6
	// maxSampled bounds the docs that are read to find them.
	maxSampled             = 3000
	fewestWords, mostWords = 4, 9
)

// A librarySummary introduces a library.
type librarySummary struct {
	Sources []graph.Source `json:"sources"`
	// Declarations are counted as an overview does: written in the project, outside tests.
	Declarations int      `json:"declarations"`
	Nodes        int      `json:"nodes"`
	Edges        int      `json:"edges"`
	Model        string   `json:"model"`
	Questions    []string `json:"questions"`
}

func describeLibrary(_ context.Context, r *request) (reply, error) {
	g := r.index.Graph()
	return asJSON(librarySummary{append([]graph.Source{}, g.Sources()...), countDeclarations(g), g.Len(), g.NumEdges(), r.index.Model(), questionsAbout(g)}, nil)
}

func dependenciesOf(g *graph.Graph) map[string]bool {
	isDependency := map[string]bool{}
	for _, source := range g.Sources() {
		isDependency[source.Name] = source.Dependency
	}
	return isDependency
}

func countDeclarations(g *graph.Graph) (count int) {
	isDependency := dependenciesOf(g)
	for n := range g.All() {
		owner := n
		for owner != graph.None && g.Kind(owner) != graph.Package && !g.Flags(owner).Has(graph.Test|graph.External|graph.Implicit) {
			owner = g.Owner(owner)
		}
		if owner != n && owner != graph.None && g.Kind(owner) == graph.Package &&
			!g.Flags(owner).Has(graph.Test|graph.External) && !isDependency[g.File(owner).Source] {
			count++
		}
	}
	return count
}

// questionsAbout makes questions from the docs of the most used methods, each
// with a verb of its own, and from as many packages as there are.
func questionsAbout(g *graph.Graph) []string {
	type sample struct {
		task []string
		pkg  graph.Ref
	}
	var samples []sample
	for _, n := range mostUsedMethods(g) {
		if task := taskOf(g.Name(n), doctext.Summary(g.Doc(n))); task != nil {
			samples = append(samples, sample{task, g.Package(n)})
		}
		if len(samples) == 5*sampleQuestions {
			break
		}
	}
	questions, verbs, ofPackage := []string{}, map[string]bool{}, map[graph.Ref]int{}
	for round := range sampleQuestions {
		for _, s := range samples {
			if len(questions) < sampleQuestions && !verbs[s.task[0]] && ofPackage[s.pkg] <= round {
				questions = append(questions, "How do I "+strings.Join(s.task, " ")+"?")
				verbs[s.task[0]] = true
				ofPackage[s.pkg]++
			}
		}
	}
	return questions
}

func mostUsedMethods(g *graph.Graph) []graph.Ref {
	isDependency := dependenciesOf(g)
	var methods []graph.Ref
	for n := range g.All() {
		flags := g.Flags(n)
		if g.Kind(n) == graph.Method && flags.Has(graph.Ranked) && flags.Has(graph.Exported) &&
			!flags.Has(graph.Deprecated|graph.Constructor|graph.Generated|graph.Protected) && !isDependency[g.File(n).Source] {
			methods = append(methods, n)
		}
	}
	// What clients call says more than the library's own use, where it is known.
	clients, own := make(map[graph.Ref]float32, len(methods)), make(map[graph.Ref]int, len(methods))
	for _, n := range methods {
		clients[n], own[n] = usage.Find(g.ID(n)).Popularity(), ownUse(g, n)
	}
	slices.SortStableFunc(methods, func(x, y graph.Ref) int {
		return cmp.Or(cmp.Compare(clients[y], clients[x]), cmp.Compare(own[y], own[x]))
	})
	return methods[:min(len(methods), maxSampled)]
}

// ownUse favours the methods of types that a library hands out, because calls alone favour its plumbing.
func ownUse(g *graph.Graph, method graph.Ref) int {
	use := 1 + g.NumPredecessors(method, graph.Calls)
	if owner := g.Owner(method); owner != graph.None {
		use *= 1 + g.NumPredecessors(owner, graph.Returns)
	}
	return use
}

// taskOf turns "Open opens the named file, if any." into the words "open the
// named file". It returns nil unless the summary starts with a short, plain task.
func taskOf(name, summary string) []string {
	clause := strings.TrimSuffix(strings.TrimPrefix(summary, name+" "), ".")
	for _, end := range []string{", ", "; ", ": ", " (", " and "} {
		clause, _, _ = strings.Cut(clause, end)
	}
	whole := clause
	for _, end := range []string{" if ", " that ", " which "} {
		clause, _, _ = strings.Cut(clause, end)
	}
	words := strings.Fields(clause)
	// In "a function to determine which …", what was cut off is the object of the last verb.
	if clause != whole && len(words) > 2 && (words[len(words)-2] == "to" || strings.HasSuffix(clause, "ing")) {
		return nil
	}
	if len(words) < fewestWords || len(words) > mostWords || !slices.Contains([]string{"a", "an", "the"}, words[1]) ||
		slices.ContainsFunc(words[2:], isOutOfContext) || text.IsStopWord(words[len(words)-1]) {
		return nil
	}
	verb := strings.ToLower(words[0])
	words[0] = baseForm(verb)
	isVerb := words[0] != verb || strings.HasPrefix(strings.ToLower(name), verb)
	if !isVerb || text.IsStopWord(verb) || slices.Contains([]string{"return", "get", "implement"}, words[0]) {
		return nil
	}
	return words
}

// isOutOfContext reports whether a word means nothing away from its declaration: a name from the code, or "this".
func isOutOfContext(word string) bool {
	switch word {
	case "this", "its", "it", "specified", "given", "provided", "supplied", "receiver":
		return true
	}
	isPlain := !strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsLower(r) && r != '-' })
	isAcronym := !strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsUpper(r) })
	return !isPlain && !isAcronym || len(word) == 1 && word != "a"
}

// baseForm takes the third person's ending off a verb.
func baseForm(verb string) string {
	for _, ending := range [][2]string{{"ies", "y"}, {"sses", "ss"}, {"shes", "sh"}, {"tches", "tch"}, {"rches", "rch"}, {"nches", "nch"}, {"taches", "tach"}, {"xes", "x"}, {"oes", "o"}, {"ss", "ss"}, {"s", ""}} {
		if stem, ok := strings.CutSuffix(verb, ending[0]); ok {
			return stem + ending[1]
		}
	}
	return verb
}
