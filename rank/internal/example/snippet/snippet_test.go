package snippet

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild"
	"github.com/apigraph/apigraph/internal/testenv"
)

func library(t *testing.T, name string) *graph.Graph {
	t.Helper()
	g, _, err := graphbuild.Build(t.Context(), []string{testenv.Path("testdata/" + name)}, graphbuild.Options{Scope: "api"})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// members returns the ids, without a prefix, of the library's methods and fields that code uses.
func members(s *Scope, code, prefix string) string {
	var ids []string
	for _, u := range s.Uses(code) {
		if id, isOwn := strings.CutPrefix(s.g.ID(u.API), prefix); isOwn && s.g.Kind(u.API) != graph.Type {
			ids = append(ids, strings.TrimLeft(id, "./"))
		}
	}
	return strings.Join(ids, " ")
}

func TestJava(t *testing.T) {
	g := library(t, "javalib")
	for _, c := range [][2]string{
		{`Book.builder("1").title("t").build().getIsbn()`, "Book#builder(String) Book.Builder#title(String) Book.Builder#build() Book#getIsbn()"},
		{`org.shelf.Isbn.LENGTH`, "Isbn#LENGTH"},
		{`LendingDesk d = ...; d.lend(a, b, f(c, d)); d.lend(a, b)`, "LendingDesk#lend(String,String,Period) LendingDesk#lend(String,String)"},
		{`Path p; new org.shelf.io.CsvBookWriter(p)`, "io.CsvBookWriter#<init>(Path)"},
		{`java.io.Writer w; new CsvBookWriter(w).writeAll(c)`, "io.CsvBookWriter#<init>(Writer) io.BookWriter#writeAll(Iterable)"},
		{`var c = Catalogs.inMemory(); c.size();`, "Catalogs#inMemory() Catalog#size()"},
		{`void f(MemoryCatalog c, Catalog... d) { c.size(); d[0].size(); }`, "MemoryCatalog#size() Catalog#size()"},
		{`((MemoryCatalog) x).size(); if (x instanceof Catalog c) c.size();`, "MemoryCatalog#size() Catalog#size()"},
		{`Page<Loan> page; for (var l : page) l.getBook();`, "Loan#getBook()"},
		{`sort(Book::getTitle); make(Searcher::new)`, "Book#getTitle() search.Searcher#<init>(Catalog)"},
		{"import static org.shelf.search.Filters.*;\nbyGenre(Genre.REFERENCE)", "search.Filters#byGenre(Genre) Genre#REFERENCE"},
		{`class Main extends MemoryCatalog { int f() { return size(); }`, "MemoryCatalog#size()"},
		// Receivers of unknown type.
		{`catalog.size(); x.overdueLoans(d); y.read()`, "Catalog#size() LendingDesk#overdueLoans(LocalDate)"},
		{`Book b; all.forEach(e -> e.getTitle())`, "Book#getTitle()"},
		// Names that are not the library's.
		{"import other.Isbn;\nIsbn.isValid(s)", ""},
		{`Isbn.isValid(s); class Isbn { static boolean isValid(String s) {} }`, ""},
		{`Unknown catalog = f(); catalog.size();`, ""},
		{`Catalog c; System.out.size(); java.lang.System.err.size(); Other.INSTANCE.size(); var o = System.out; o.size();`, ""},
		{`Catalog c; java.util.BitSet b; b.size(); "a".chars().size(); new java.lang.StringBuilder().append("a").append(1).size()`, ""},
		{"import java.util.BitSet;\nCatalog c; new BitSet().get(0, 1).size(); Table.Cell<A> e; e.size()", ""},
		// What is outside can hand back what is the library's.
		{`Book b; java.util.Objects.requireNonNull(b).getTitle()`, "Book#getTitle()"},
		{`Book b; new java.util.ArrayDeque<>(all).peek().getTitle(); Other.class.cast(x).getIsbn()`, "Book#getTitle() Book#getIsbn()"},
		{`java.util.Deque<Book> all; all.peek().getTitle()`, "Book#getTitle()"},
		{`class Main { Book b = Main.FIRST.getTitle(); Helper.book().getIsbn(); }`, "Book#getTitle() Book#getIsbn()"},
		{`/* Isbn.isValid(s) */ print("Isbn.isValid(s)"); // Isbn.isValid(s)`, ""},
	} {
		if got := members(NewScope(g, "java", graph.None), c[0], "org.shelf"); got != c[1] {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestGo(t *testing.T) {
	g := library(t, "golib")
	for _, c := range [][2]string{
		{`shelf.New(shelf.Options{Capacity: 1}).Len()`, "New Options.Capacity Cache.Len"},
		{"c, err := shelf.Restore(a, b)\nc.Stats().HitRate()", "Restore Cache.Stats Stats.HitRate"},
		{"store := store.NewMemory()\nstore.Write(r)", "store.NewMemory store.Memory.Write"},
		{"import (\n\tp \"example.com/shelf/policy\"\n)\np.NewLRU().Touch(k)", "policy.NewLRU policy.LRU.Touch"},
		{"func f(a *policy.FIFO) { var b policy.LRU; a.Touch(k); b.Touch(k) }", "policy.FIFO.Touch policy.LRU.Touch"},
		{"m := &store.Memory{}\nall, _ := m.ReadAll()\nfor _, r := range all { r.Checksum() }", "store.Memory.ReadAll store.Record.Checksum"},
		{`x.(*shelf.Cache).Len(); new(policy.LRU).Touch(k)`, "Cache.Len policy.LRU.Touch"},
		{`cache.Clear(); x.PutWithTTL(k, v, t)`, "Cache.Clear Cache.PutWithTTL"},
		{"import \"other/policy\"\npolicy.NewLRU(); x.Len()", ""},
		{"import \"flag\"\nvar c shelf.Cache\nflag.CommandLine.Len(); flag.Lookup(\"a\").Len()", ""},
		{"import \"slices\"\nvar c shelf.Cache\nslices.MaxFunc(all, f).Len()", "Cache.Len"},
	} {
		if got := members(NewScope(g, "go", graph.None), c[0], "example.com/shelf"); got != c[1] {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}

	s := NewScope(g, "go", g.Find("example.com/shelf/policy.NewLRU"))
	if got := members(s, "p := NewFIFO()", "example.com/shelf") + " " + members(s, "p.Touch(k)", "example.com/shelf"); got != "policy.NewFIFO policy.FIFO.Touch" {
		t.Errorf("two blocks of one doc comment use %s", got)
	}
	if got, want := s.Uses("/*\n*/ `\n`\nNewLRU()"), []Use{{g.Find("example.com/shelf/policy.NewLRU"), 3}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}

	pieces := strings.Fields("( ) [ ] { } < > . , ; : :: = := ... * \" ` /* new var import package func range extends class x shelf Cache New Len \\n")
	rapid.Check(t, func(t *rapid.T) {
		code := strings.ReplaceAll(strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 60).Draw(t, "code"), " "), `\n`, "\n")
		IsCode(code)
		for _, language := range []string{"go", "java"} {
			for _, u := range NewScope(g, language, graph.None).Uses(code) {
				if !strings.Contains(strings.Split(code, "\n")[u.Line], g.Name(u.API)) {
					t.Fatalf("line %d does not name %s", u.Line, g.ID(u.API))
				}
			}
		}
	})
}

func TestIsCode(t *testing.T) {
	for block, want := range map[string]bool{
		"x := Parse(s)":                          true,
		"public static final int n = f();":       true,
		"list.sort(null)":                        true,
		"Pow(x, ±0) = 1 for any x":               false,
		"Abs(NaN) = NaN":                         false,
		"$ go get example.com/shelf":             false,
		"Get(key) returns the value of a key":    false,
		"%v\tthe value in a default format":      false,
		"<dependency><a>b.c(d)</a></dependency>": false,
	} {
		if IsCode(block) != want {
			t.Errorf("IsCode(%q) is not %v", block, want)
		}
	}
}
