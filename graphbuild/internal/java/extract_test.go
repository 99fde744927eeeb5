package java

import (
	"bytes"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/tools/txtar"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/fixture"
	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

type built struct {
	*graph.Graph
	warnings         []string
	unresolved       int
	outlined, walked int
}

func build(tb testing.TB, job frontend.Job) built {
	tb.Helper()
	job.Graph, job.Report = &graph.Builder{}, &frontend.Report{}
	for _, tree := range job.Trees {
		job.Graph.AddSource(tree.Source)
	}
	defer job.End()
	p := &program{job: &job}
	fixture.Must(tb, p.extract(tb.Context()))
	g, err := job.Graph.Build()
	fixture.Must(tb, err)
	b := built{Graph: g, unresolved: job.Report.Unresolved, outlined: int(p.outlined.Load()), walked: int(p.walked.Load())}
	for _, w := range job.Report.SortedWarnings() {
		b.warnings = append(b.warnings, fmt.Sprintf("%s:%d: %s", w.File, w.Line, w.Message))
	}
	return b
}

func inMemory(files map[string]string) []*source.Tree {
	return []*source.Tree{source.Memory(graph.Source{Name: "src"}, files)}
}

func onDisk(tb testing.TB, dir string, options source.Options) []*source.Tree {
	tb.Helper()
	tree, err := source.Folder(tb.Context(), graph.Source{Name: "src"}, dir, options)
	fixture.Must(tb, err)
	return []*source.Tree{tree}
}

// A testCase is a txtar archive. Its first line says what it is about. The others are
// statements for [fixture.Expect], "warning TEXT" for each warning, "unresolved N"
// if any calls are, and "compiles" if javac is to confirm the graph. In its files,
// "// calls ..." lists the ends of the ids that the method of that line calls in the sources.
type testCase struct {
	name                 string
	files                map[string]string
	statements, warnings []string
	unresolved           int
	compiles             bool
}

func testCases(tb testing.TB) (cases []testCase) {
	tb.Helper()
	names, err := filepath.Glob("testdata/*.txtar")
	fixture.Must(tb, err)
	for _, name := range names {
		archive, err := txtar.ParseFile(name)
		fixture.Must(tb, err)
		c := testCase{name: filepath.Base(name), files: map[string]string{}}
		for _, file := range archive.Files {
			c.files[file.Name] = string(file.Data)
		}
		for _, line := range strings.Split(strings.TrimSpace(string(archive.Comment)), "\n")[1:] {
			switch first, rest, _ := strings.Cut(line, " "); first {
			case "warning":
				c.warnings = append(c.warnings, rest)
			case "unresolved":
				c.unresolved, _ = strconv.Atoi(rest)
			case "compiles":
				c.compiles = true
			default:
				c.statements = append(c.statements, line)
			}
		}
		cases = append(cases, c)
	}
	return cases
}

func TestArchives(t *testing.T) {
	for _, c := range testCases(t) {
		t.Run(c.name, func(t *testing.T) {
			job := frontend.Job{Trees: inMemory(c.files), CacheDir: t.TempDir()}
			b := build(t, job)
			fixture.Expect(t, b.Graph, c.statements...)
			b.wantWarnings(t, c.warnings...)
			b.wantMarkedCalls(t, c.files)
			if b.unresolved != c.unresolved {
				t.Errorf("%d calls are unresolved, want %d", b.unresolved, c.unresolved)
			}
			cached := build(t, job)
			if !bytes.Equal(cached.Bytes(), b.Bytes()) || !slices.Equal(cached.warnings, b.warnings) || cached.outlined+cached.walked > 0 {
				t.Errorf("the cache gives another result, or none for %d outlines and %d bodies", cached.outlined, cached.walked)
			}
		})
	}
}

func (b built) wantWarnings(t *testing.T, phrases ...string) {
	t.Helper()
	all := strings.Join(b.warnings, "\n")
	if len(b.warnings) != len(phrases) || slices.ContainsFunc(phrases, func(phrase string) bool { return !strings.Contains(all, phrase) }) {
		t.Errorf("warnings:\n%s\nwant %q", all, phrases)
	}
}

func (b built) wantMarkedCalls(t *testing.T, files map[string]string) {
	t.Helper()
	callees := map[string][]string{} // by position
	for n := range b.All() {
		if node := b.Node(n); node.Kind == graph.Method {
			at := fmt.Sprint(node.File, ":", node.Line)
			for callee := range b.Successors(n, graph.Calls) {
				if !b.Node(callee).Flags.Has(graph.External) {
					callees[at] = append(callees[at], b.ID(callee))
				}
			}
		}
	}
	for name, text := range files {
		for i, line := range strings.Split(text, "\n") {
			_, mark, marked := strings.Cut(line, "// calls")
			want, got := strings.Fields(mark), callees[fmt.Sprint(name, ":", i+1)]
			isMissing := func(end string) bool {
				return !slices.ContainsFunc(got, func(id string) bool { return strings.HasSuffix(id, end) })
			}
			if marked && (len(got) != len(want) || slices.ContainsFunc(want, isMissing)) {
				t.Errorf("%s:%d: %s\ngot %s", name, i+1, line, got)
			}
		}
	}
}

func TestEncodingsGiveTheSameGraph(t *testing.T) {
	class := func(name, doc string) string {
		return "package p;\n/** " + doc + " */\nclass A {\n  void " + name + "() {}\n  void use() { " + name + "(); }\n}\n"
	}
	western, chinese := class("größe", "Die Größe für ein Café."), class("读取", "读取文件的全部内容，并返回一个字符串。")
	encode := func(enc encoding.Encoding, text string) string {
		encoded, err := enc.NewEncoder().String(text)
		fixture.Must(t, err)
		return encoded
	}
	for name, c := range map[string]struct{ plain, data, given string }{
		"ISO-8859-1":   {western, encode(charmap.ISO8859_1, western), ""},
		"windows-1252": {class("f", "Costs 5 € – or “less”."), encode(charmap.Windows1252, class("f", "Costs 5 € – or “less”.")), ""},
		"GBK":          {chinese, encode(simplifiedchinese.GBK, chinese), ""},
		"given":        {class("łódź", "Łódź."), encode(charmap.ISO8859_2, class("łódź", "Łódź.")), "ISO-8859-2"},
		"UTF-16":       {chinese, encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), chinese), ""},
		"BOM and CRLF": {western, "\uFEFF" + strings.ReplaceAll(western, "\n", "\r\n"), ""},
		"escapes":      {western, strings.NewReplacer("ö", `\u00f6`, "ß", `\uu00DF`, "{", `\u007b`).Replace(western), ""},
	} {
		dir := t.TempDir()
		fixture.Write(t, filepath.Join(dir, "A.java"), c.data)
		got := fixture.Statements(t, build(t, frontend.Job{Trees: onDisk(t, dir, source.Options{Encoding: c.given})}).Graph)
		want := fixture.Statements(t, build(t, frontend.Job{Trees: inMemory(map[string]string{"A.java": c.plain})}).Graph)
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %q\nwant %q", name, got, want)
		}
	}
}

func TestADependencyGivesItsAPIAndYieldsToTheProject(t *testing.T) {
	dependency := source.Memory(graph.Source{Name: "dep", Dependency: true}, map[string]string{
		"d/Lib.java":    "package d; public class Lib { /** Opens. */ public void open() { help(); } private void help() {} int }",
		"d/Copied.java": "package d; public class Copied { public void theirs() {} }",
	})
	b := build(t, frontend.Job{Trees: append([]*source.Tree{dependency}, inMemory(map[string]string{
		"p/App.java":    "package p; class App { void run(d.Lib lib) { lib.open(); } }",
		"d/Copied.java": "package d; public class Copied { public void ours() {} }",
	})...)})
	b.wantWarnings(t)
	fixture.Expect(t, b.Graph, "p.App#run(Lib) calls d.Lib#open()", "d.Lib#open() doc Opens.", "! d.Lib#help() is method",
		"d.Copied#ours() is method", "! d.Copied#theirs() is method", "! d.Copied~2 is type")
}

func TestDeepNestingCostsOnlyThatCode(t *testing.T) {
	const depth = 10000
	nested := func(open, middle, closed string) string {
		return strings.Repeat(open, depth) + middle + strings.Repeat(closed, depth)
	}
	for name, member := range map[string]string{
		"brackets": "int x = " + nested("(", "1", ")") + ";",
		"blocks":   "void f() " + nested("{", "", "}"),
		"calls":    "void f() { " + nested("g(", "", ")") + "; }",
		"chain":    "void f() { a" + strings.Repeat(".b()", depth) + "; }",
		"lambdas":  "Object x = " + strings.Repeat("a -> ", depth) + "1;",
		"classes":  nested("class B { ", "", "}"),
		"types":    nested("List<", "T", ">") + " x;",
	} {
		t.Run(name, func(t *testing.T) {
			b := build(t, frontend.Job{Trees: inMemory(map[string]string{"A.java": "class A {\n" + member + "\nvoid g() { g(); } }"})})
			if !slices.ContainsFunc(b.warnings, func(w string) bool { return strings.Contains(w, "A.java:2: ") && strings.Contains(w, "--max-nesting") }) {
				t.Errorf("warnings = %.300q, want one that names the limit", b.warnings)
			}
			fixture.Expect(t, b.Graph, "A#g() calls A#g()")
		})
	}
	files := map[string]string{"A.java": "class A { int g() { return " + nested("(", "g()", ")") + "; } }"}
	fixture.Expect(t, build(t, frontend.Job{Trees: inMemory(files), Nesting: 2 * depth}).Graph, "A#g() calls A#g()")
}

// Each of these takes a compiler exponential time, or for ever.
func TestHardTypesEnd(t *testing.T) {
	var doubling, chain strings.Builder
	for i := range 100 {
		fmt.Fprintf(&doubling, "var v%d = pair(v%d, v%[2]d);", i+1, i)
		fmt.Fprintf(&chain, "class C%d<T> extends C%d<P<T, T>> {}", i+1, i)
	}
	b := build(t, frontend.Job{Trees: inMemory(map[string]string{"A.java": `
		import java.util.function.*;
		class P<X, Y> {} class C0<T> { T get() { return null; } } ` + chain.String() + `
		interface N<Z> {} class D<X> implements N<N<? super D<D<X>>>> {}
		class A {
			<X, Y> P<X, Y> pair(X x, Y y) { return null; }
			<T> T f(Function<T, T> g) { return null; }
			<T> T f(Supplier<T> g) { return null; }
			void take(N<? super D<String>> n) {}
			void take(int n) {}
			void end() {}
			void doubling(String v0, C100<String> c) { ` + doubling.String() + ` c.get(); end(); }
			void nested() { ` + strings.Repeat("f(x -> f(() -> pair(1, ", 40) + "end()" + strings.Repeat(")))", 40) + `; }
			void expansive(D<String> d) { take(d); end(); }
		}`})})
	b.wantWarnings(t)
	fixture.Expect(t, b.Graph, "A#doubling(String,C100) calls A#end()", "A#nested() calls A#end()", "A#expansive(D) calls A#end()")
}

func TestAPanicCostsOneFile(t *testing.T) {
	job := &frontend.Job{Report: &frontend.Report{}, Trees: inMemory(map[string]string{"A.java": "", "B.java": ""})}
	p := &program{job: job, files: listFiles(job)}
	fixture.Must(t, p.each(t.Context(), "", func(f *file) {
		if f.path == "A.java" {
			panic("boom")
		}
	}))
	if w := job.Report.Warnings; !p.files[0].failed || p.files[1].failed || len(w) != 1 || w[0].File != "A.java" {
		t.Errorf("warnings = %v, want only A.java to have failed", w)
	}
}

func FuzzExtract(f *testing.F) {
	for _, c := range testCases(f) {
		for _, text := range c.files {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		b := build(t, frontend.Job{Trees: inMemory(map[string]string{"A.java": text})})
		if all := strings.Join(b.warnings, "\n"); strings.Contains(all, "internal error") {
			t.Fatal(all)
		}
	})
}
