package excerpt

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// filler returns n statements that have nothing to do with any other.
func filler(indent string, n int) (code string) {
	for i := range n {
		code += fmt.Sprintf("%sother%d();\n", indent, i)
	}
	return code
}

// cutAt cuts code with all the weight on the first line that has a text.
func cutAt(code, text string) string {
	before, _, _ := strings.Cut(code, text)
	return Cut(code, map[int]float32{strings.Count(before, "\n"): 1})
}

func TestCut(t *testing.T) {
	for name, c := range map[string]struct{ code, at, want string }{
		"a short function loses only its wrapper": {
			"func ExampleGet() {\n\tv := Get()\n\n\tprint(v)\n\t// Output: 1\n}", "Get()",
			"v := Get()\n\nprint(v)\n// Output: 1",
		},
		"a program loses its licence, imports, class and main": {
			"/*\n Copyright\n */\npackage a;\nimport b.C;\n\npublic class Main\n{\n  public static void main(String[] args) {\n    C.run();\n  }\n}", "C.run",
			"C.run();",
		},
		"a class that extends another is the point": {
			"class Mine extends Task {\n  void run() {}\n}", "run",
			"class Mine extends Task {\n  void run() {}\n}",
		},
		"a fragment keeps its first comment": {"// Open it.\nOpen()", "Open()", "// Open it.\nOpen()"},
		"a line comes with its definitions, its uses and its blocks": {
			"func main() {\n\tf, err := open()\n\tif err != nil {\n\t\tpanic(err)\n\t}\n" + filler("\t", 20) +
				"\tif ready {\n\t\ta()\n\t\tb()\n\t} else {\n\t\tn := count(f,\n\t\t\ttrue)\n\t}\n" + filler("\t", 20) + "\tprint(n)\n}", "count(f",
			"f, err := open()\n// ...\nif ready {\n\t// ...\n} else {\n\tn := count(f,\n\t\ttrue)\n}\n// ...\nother19();\nprint(n)",
		},
	} {
		if got := cutAt(c.code, c.at); got != c.want {
			t.Errorf("%s: got\n%s\nwant\n%s", name, got, c.want)
		}
	}
}

func TestLongCodeWithoutWeightsShowsItsStart(t *testing.T) {
	if got := Cut(filler("", 100), nil); got+"\n" != filler("", MaxLines) {
		t.Errorf("got\n%s", got)
	}
}

func TestAnExcerptIsShortAndOfTheCode(t *testing.T) {
	pieces := []string{"", "{", "}", "} else {", "a := b(", ")", "var a", "x = a", "`", "// c", "/*", "*/", "import (", "class A {", "catch (E e) {"}
	rapid.Check(t, func(t *rapid.T) {
		lines := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) string {
			return strings.Repeat("\t", rapid.IntRange(0, 3).Draw(t, "depth")) + rapid.SampledFrom(pieces).Draw(t, "piece")
		}), 1, 80).Draw(t, "lines")
		code, count := strings.Join(lines, "\n"), 0
		for line := range strings.Lines(Cut(code, map[int]float32{rapid.IntRange(-1, 90).Draw(t, "line"): 1})) {
			if line = strings.TrimSpace(line); line != "" && line != Gap {
				if count++; count > MaxLines || !strings.Contains(code, line) {
					t.Fatalf("line %d of the excerpt is %q", count, line)
				}
			}
		}
	})
}
