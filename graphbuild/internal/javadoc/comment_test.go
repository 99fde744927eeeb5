package javadoc

import (
	"strings"
	"testing"

	"github.com/apigraph/apigraph/internal/doctext"
)

var commentCases = []struct{ name, raw, want string }{
	{"empty", "/** */", ""},
	{"only stars", "/***/", ""},
	{"margins", "/**\r\n * One\r\n *  two.\r\n **/", "One two."},
	{"paragraphs", "/** One.\n * <p>\n * Two.</p><P>Three */", "One.\n\nTwo.\n\nThree"},
	{"code and literal", "/** A {@code Map<K, {V}>} or {@literal a<b}. */", "A Map<K, {V}> or a<b."},
	{"links", "/** {@link java.util.List#add(int, E)}, {@link #size}, {@linkplain Map#get(A, B) the <i>value</i>}, {@link java.base/java.io}. */", "List.add(int, E), size, the value, java.io."},
	{"value", "/** At most {@value #MAX}, not {@value}. */", "At most MAX, not the constant's value."},
	{"inline return", "/** {@return the {@code int} size} Fast. */", "Returns the int size. Fast.\n\n@return the int size"},
	{"summary", "/** {@summary Dr. No} More. */", "Dr. No\n\nMore."},
	{"index", `/** The {@index "fast path" of it} and {@systemProperty a.b}. */`, "The fast path and a.b."},
	{"entities", "/** a &lt; b &amp;&amp; c&nbsp;&#64;&eacute; &bogus; R&D; */", "a < b && c @é &bogus; R&D;"},
	{"unescaped generics", "/** A List<String> if a < b, 2<sup>8</sup>. */", "A List<String> if a < b, 2^8."},
	{"attributes", `/** See <a href="x?a>b">this</a><!-- not this --><script>a<b</script>. */`, "See this."},
	{"unicode escapes", `/** caf\u00e9 \ud83d\ude00 \\u00e9 \u0000 C:\users */`, `café 😀 \\u00e9 \u0000 C:\users`},
	{"control characters", "/** a\x01b\x1b[0m */", "a b [0m"},
	{"lists", "/** Do:<ol><li><p>one<ul><li>deep</ul><li>two</li></ol>Done. */", "Do:\n\n  1. one\n    - deep\n  2. two\n\nDone."},
	{"table", "/** T<table><caption>Keys</caption><tr><th>a</th><th>b</th></tr><tr><td><p>1<td>2</table>End */", "T\n\nKeys\na | b\n1 | 2\n\nEnd"},
	{"pre", "/** Use:\n * <pre>\n *   if (a &lt; b) {\n *     <b>go</b>(Box<A> x);\n *\n *   }\n * </pre> End. */", "Use:\n\n\tif (a < b) {\n\t  go(Box<A> x);\n\n\t}\n\nEnd."},
	{"annotations in code", "/** <pre>{@code\n * @Override\n * List<B> f() {}\n * }</pre><pre>\n * @Test x\n * </pre> */", "\t@Override\n\tList<B> f() {}\n\n\t@Test x"},
	{"unclosed pre", "/** A<pre>\n * x();\n * @return y */", "A\n\n\tx();\n\n@return y"},
	{"snippet", "/** A\n * {@snippet id=\"a:b\" :\n *  // @start region=x\n *  f(); // @highlight substring=f\n *  g(); // why\n * } */", "A\n\n\tf();\n\tg(); // why"},
	{"unclosed inline tag", "/** A {@code b\n * c.\n * @since 2 */", "A b c.\n\n@since 2"},
	{"text like a tag", "/** {@code @return x} */", " @return x"},
	{"block tags", "/** Does.\n * @since 1.2\n * @author Nobody\n * @exception java.io.IOException if\n *   bad\n * @param <T> type\n * @param a the<p>first\n * @return\n * @see Map#get(A, B)\n * @see #put the other\n * @see <a href=x>Spec</a>\n */",
		"Does.\n\n@param <T> type\n@param a the first\n@throws IOException if bad\n@see Map.get(A, B)\n@see the other\n@see Spec\n@since 1.2"},
	{"notes", "/** Does.\n * @deprecated Use {@link #b}.\n * @apiNote <p>Slow.\n * @implSpec <ul><li>a</ul> */", "Does.\n\nAPI note: Slow.\n\nImplementation requirements:\n  - a\n\nDeprecated: Use b."},
	{"markdown", "/// Gets a `List<T>`, **fast**; see [Map#get(int\\[\\])], [the spec](http://x) and a_b_c[i].\n  ///\n  /// # Use\n  /// - one\n  ///   - deep\n  /// - _two_\n  ///\n  /// ```java\n  /// @Test a<b\n  /// ```\n  /// @param x a `y`",
		"Gets a List<T>, fast; see Map.get(int[]), the spec and a_b_c[i].\n\nUse\n\n  - one\n    - deep\n  - two\n\n\t@Test a<b\n\n@param x a y"},
	{"markdown table and indented code", "/// A\n///\n/// | a | b |\n/// |---|---|\n/// | 1 | 2 |\n///\n///     x(*p*);\n/// End", "A\n\na | b\n1 | 2\n\n\tx(*p*);\n\nEnd"},
}

func TestComment(t *testing.T) {
	for _, c := range commentCases {
		if got := Comment(c.raw).Text(); got != c.want {
			t.Errorf("%s:\n got %q\nwant %q", c.name, got, c.want)
		}
	}
}

func TestDeprecatedWithoutAdvice(t *testing.T) {
	if d := Comment("/** Old.\n * @deprecated */"); !d.Deprecated || d.Text() != "Old." {
		t.Errorf("got %+v", d)
	}
}

func TestWithValue(t *testing.T) {
	if got := Comment("/** Is {@value}.\n@since 1 */").WithValue("42").Text(); got != "Is 42.\n\n@since 1" {
		t.Errorf("got %q", got)
	}
}

func TestInherit(t *testing.T) {
	parent := Comment("/** Adds.\n@param e element\n@return true\n@throws X if full\n@since 1\n@deprecated no */")
	const tags = "\n\n@param e element\n@return true\n@throws X if full"
	for raw, want := range map[string]string{
		"":                            "Adds." + tags,
		"/** Own. */":                 "Own.",
		"/** {@inheritDoc} Fast. */":  "Adds. Fast." + tags,
		"/** @implNote Locks. */":     "Adds.\n\nImplementation note: Locks." + tags,
		"/** @throws Y if closed\n*/": "Adds.\n\n@param e element\n@return true\n@throws Y if closed",
		"/** Own.\n@param x {@inheritDoc}!\n@throws X {@inheritDoc} */": "Own.\n\n@param x element!\n@throws X if full",
	} {
		if got := Comment(raw).Inherit(Doc{}).Inherit(parent); got.Text() != want || got.Deprecated || got.Inherits() {
			t.Errorf("%q:\n got %+v\nwant %q", raw, got, want)
		}
	}
	if got := Comment("/** {@inheritDoc}\n<p>More. */").Text(); got != "More." {
		t.Errorf("with nothing to inherit: got %q", got)
	}
	code := Comment("/** Use:<pre>x();</pre> */")
	if got := Comment("/** {@inheritDoc} Fast. */").Inherit(code).Text(); got != "Use:\n\n\tx();\n\nFast." {
		t.Errorf("after inherited code: got %q", got)
	}
}

func FuzzComment(f *testing.F) {
	for _, c := range commentCases {
		f.Add(c.raw)
	}
	f.Fuzz(func(t *testing.T, raw string) {
		d := Comment(raw)
		for _, text := range []string{d.Text(), d.Inherit(d).Text()} {
			if strings.ContainsFunc(text, func(r rune) bool { return r < ' ' && r != '\n' && r != '\t' }) {
				t.Errorf("control character in %q", text)
			}
			doctext.Summary(text)
		}
	})
}

func BenchmarkComment(b *testing.B) {
	raw := "/**\n" + strings.Repeat("     * Returns the element at the given position in this {@code List}, or\n     * fails as {@link #get(int)} does when there is <i>no</i> such element.\n", 4) +
		"     *\n     * @param index the position of the element\n     * @return the element\n     */"
	b.SetBytes(int64(len(raw)))
	b.ReportAllocs()
	for b.Loop() {
		Comment(raw)
	}
}
