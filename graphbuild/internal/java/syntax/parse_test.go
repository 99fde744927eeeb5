package syntax

import (
	"archive/zip"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/apigraph/apigraph/internal/testenv"
)

const nesting = 1000

// parseAll parses a file and all its code.
func parseAll(text string) (*File, []Problem) {
	f := Parse(text, nesting)
	problems, parser := f.Problems, CodeParser{MaxNesting: nesting}
	note := func(_ Node, more []Problem) { problems = append(problems, more...) }
	var visit func([]*Class)
	visit = func(classes []*Class) {
		for _, c := range classes {
			for _, field := range c.Fields {
				if field.Value.Present() {
					note(parser.Value(f, field))
				}
			}
			for _, m := range c.Methods {
				if m.Body.Present() {
					note(parser.Body(f, m.Body))
				}
			}
			for _, code := range c.Initializers {
				note(parser.Body(f, code))
			}
			visit(c.Classes)
		}
	}
	visit(f.Classes)
	return f, problems
}

var outlines = []struct{ text, want string }{
	{"class A<T extends B & C> extends D<T>.E implements F, G {}", "class A<T extends B & C> extends D<T>.E implements F, G { }"},
	{"sealed interface A extends B permits C {} non-sealed class C {}", "sealed interface A extends B { } non-sealed class C { }"},
	{"record A<T>(@N T a, int... b) { A {} }", "record A<T>(T a, int... b) { A(T a, int... b); }"},
	{"enum A { @N B(1, 2) { void f() {} }, C,; int x; }", "enum A { B, C, ; int x; }"},
	{"@interface A { int[] v() default {1, 2}; }", "@interface A { int[] v(); }"},
	{"class A { int a[], b = f(1, 2), c[][] = {{}}; }", "class A { int[] a; int b; int[][] c; }"},
	{"class A { M<K, V> a = new M<K, V>(), b; boolean c = x < y, d = z > w; }", "class A { M<K, V> a; M<K, V> b; boolean c; boolean d; }"},
	{"class A { int f(A this, final int a[])[] throws B, c.D { '}'; } }", "class A { int[] f(int[] a) throws B, c.D; }"},
	{"class A { <T> @N A(java.util.@N List<@N ? super T @N []> a) {} }", "class A { <T> A(java.util.List<? super T[]> a); }"},
	{"class A { int enum, record, sealed, var; void record() {} }", "class A { int enum; int record; int sealed; int var; void record(); }"},
	{"import static a.B.*; import module a.b; import module.C;", "import static a.B.*; import module a.b; import module.C;"},
	{"class\u00a0A {\u00a0}", "class A { }"},
	{"package a . /* */ b; ;; class \\u0041 { ; }", "package a.b; class A { }"},
}

func TestOutlines(t *testing.T) {
	for _, c := range outlines {
		f := Parse(c.text, nesting)
		if got := strings.Join(strings.Fields(string(AppendOutline(nil, f, nil))), " "); got != c.want || f.Problems != nil {
			t.Errorf("%s\n got %s %v\nwant %s", c.text, got, f.Problems, c.want)
		}
	}
}

var statements = []string{
	"a = b >>> 2; a >>>= 1; c = a >= b; List<List<List<T>>> d;",
	"x = a < b ? c : d > e; f(a < b, c > d);",
	"x = (int) -a + (b) - c + (T) (U) d + (A & B) () -> {};",
	"x = 0x1.8p-2f + 1_000L + .5e+3 + 0b1 + 0xE-1 + '\\'' + \"\\\"\";",
	"x = int[]::new; x = List<T>::size; x = T[].class; x = super::f; x = A.super::<T>f;",
	"this.<T>f(); a.new B<>() {}; new int[1][] ; x = new int[] {,};",
	"f((a, b) -> a, (final T a) -> a, (var a, var _) -> a, (T... a) -> a, a -> b -> c);",
	"out: for (int i = 0, j; ; i++, j--) { continue out; } for (final var a : b) ; do ; while (a);",
	"try (A a = b; c.d;) {} catch (final A | B e) {} finally {}",
	"switch (a) { case 1, 2: default: break; } x = switch (a) { case B -> 1; default -> { yield (2); } };",
	"switch (a) { case A(B b, _) when b.c(d -> d) -> {} case A _, B _ -> throw e; case null, default -> {} }",
	"if (a instanceof final B<?> b && c instanceof int[]) ; else if (d) ; else ;",
	"yield = 1; yield.f(); assert a : b; assert (a); record = 2; record R() {} enum E {} interface I {}",
	"x = \"\"\"\n a \\\"\"\" } \n\"\"\"; synchronized (a) {} @N final int b;",
}

func TestStatements(t *testing.T) {
	for _, text := range statements {
		if _, problems := parseAll("class A { void f() { " + text + " } }"); problems != nil {
			t.Errorf("%s\n%v", text, problems)
		}
	}
}

func TestRecovery(t *testing.T) {
	for _, c := range []struct{ broken, problem string }{
		{"void f( {}", "expected a type"},
		{"int x y;", "expected ';'"},
		{"void f() { g(; }", "expected an expression"},
		{"void f() { s = \"open; }", "literal is not closed"},
		{"void f() { if (a) { }", "expected '}'"},
		{"void f() { # }", `found "#"`},
	} {
		f, problems := parseAll("class A {\n  " + c.broken + "\n  public void after() {}\n}\n")
		found := false
		for _, p := range problems {
			found = found || p.Line == 2 && strings.Contains(p.Message, c.problem)
		}
		if outline := string(AppendOutline(nil, f, nil)); !found || !strings.Contains(outline, "after()") {
			t.Errorf("%s: problems %v, want %q on line 2 and the next method in\n%s", c.broken, problems, c.problem, outline)
		}
	}
}

// TestTheJDKParses reads the JDK of JAVA_HOME, or else that of the javac on the PATH.
func TestTheJDKParses(t *testing.T) {
	if testing.Short() {
		t.Skip("parses a whole JDK")
	}
	home := os.Getenv("JAVA_HOME")
	if home == "" {
		javac, _ := filepath.EvalSymlinks(testenv.Program(t, "javac"))
		home = filepath.Dir(filepath.Dir(javac))
	}
	archive, err := zip.OpenReader(filepath.Join(home, "lib", "src.zip"))
	if err != nil {
		testenv.Missing(t, "the JDK has no sources: "+err.Error())
	}
	defer archive.Close()
	files := 0
	for _, entry := range archive.File {
		if strings.HasSuffix(entry.Name, ".java") {
			text, err := fs.ReadFile(archive, entry.Name)
			if _, problems := parseAll(string(text)); err != nil || problems != nil {
				t.Error(entry.Name, err, problems)
			}
			files++
		}
	}
	if t.Log(files, "files"); files == 0 {
		t.Error("src.zip has no Java files")
	}
}

func FuzzParse(f *testing.F) {
	for _, c := range outlines {
		f.Add(c.text)
	}
	for _, text := range statements {
		f.Add("class A { void f() { " + text + " } }")
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, problems := parseAll(text)
		AppendOutline(nil, file, nil)
		for _, p := range problems {
			if p.Line < 1 || p.Line > strings.Count(text, "\n")+1 {
				t.Errorf("%v is outside the text", p)
			}
		}
	})
}
