package web

import (
	"net/url"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const question = "store+a+value+that+expires+after+some+time"

func TestPage(t *testing.T) {
	if testing.Short() {
		t.Skip("it drives a browser")
	}
	browser := startBrowser(t)
	for _, c := range []struct {
		name      string
		libraries []string
		use       func(tab)
	}{
		{"an answer", []string{"golib"}, useAnswer},
		{"the keyboard", []string{"golib"}, useKeyboard},
		{"the architecture", []string{"javalib"}, useArchitecture},
		{"calls, path and convert", []string{"golib"}, useTools},
		{"graphs fit, and names are told apart", []string{"golib"}, useLaptopWindow},
		{"empty results and refusals", []string{"golib"}, useWrongly},
		{"themes and a narrow window", []string{"golib"}, useThemesAndNarrowWindow},
		{"several libraries", []string{"golib", "javalib"}, usePicker},
		{"no library", nil, func(b tab) { b.open(""); b.see("h2", "no library yet") }},
		{"markup stays text", []string{"markup"}, useMarkup},
		{"a script in Javadoc", []string{"javadoc"}, useJavadoc},
		{"40,000 nodes", []string{"large"}, useLargeLibrary},
	} {
		t.Run(c.name, func(t *testing.T) { c.use(newTab(browser, t, serve(t, shelfOf(c.libraries...), Config{}).URL)) })
	}

	t.Run("a first index, and a server that has gone", func(t *testing.T) {
		config, finish := slowShelf("golib")
		server := serve(t, config, Config{Timeout: time.Second})
		b := newTab(browser, t, server.URL)
		b.do(chromedp.Navigate(server.URL + "/?view=overview"))
		b.see(".loading", "Working")
		b.await(`performance.getEntriesByType("resource").some((request) => request.responseStatus === 503)`)
		finish()
		b.see("h1", "Architecture")
		server.Close()
		b.click("#home", "")
		b.see("[role=alert]", "The server does not answer")
		b.see("button", "Try again")
	})
}

func useAnswer(b tab) {
	b.open("")
	b.click(".samples a", "How do I")
	b.see(".ranking .row", "")

	b.open("q=" + question)
	b.see(".box", "Cache")
	b.see(".drawing .label", "has")
	b.see(".example .token-string", "")
	b.see(".example .code a", "PutWithTTL")
	b.click(".box.match", "PutWithTTL")
	b.wantParam("node", shelfID+".Cache.PutWithTTL")
	b.see("#panel .doc", "expires after the given time")
	b.see("#panel .token-keyword", "func")
	b.see(".row.selected", "PutWithTTL")

	b.click("#panel .button", "Draw neighbors")
	b.see(".box.added", "Touch")
	b.await(`[...document.querySelectorAll(".box .body")].map((e) => e.getBoundingClientRect()).every((a, i, all) =>
		all.slice(0, i).every((b) => a.right < b.left || b.right < a.left || a.bottom < b.top || b.bottom < a.top))`)
	b.wantSameAfterReload()
	b.click("#panel .code a", "Resize")
	b.see("#panel h2", "Cache.Resize")
	b.click("#panel .place", "cache.go")
	b.see(".line.current", "func (c *Cache) Resize")

	b.back()
	b.back()
	b.back()
	b.see("#panel h2", "PutWithTTL")
	b.await(`!document.querySelector(".box.added")`)
	b.click(".way", "Way 2")
	b.see(".ways .current", "Way 2")
	b.click(".ranking .switcher a", "Fields")
	b.await(`document.querySelector(".ranking .mark.field") && !document.querySelector(".ranking .mark.method")`)
	b.wantSameAfterReload()
}

func useKeyboard(b tab) {
	b.open("view=overview")
	b.press("/", "cache.pu")
	b.see("[role=option]", "PutWithTTL")
	b.press(kb.ArrowUp, kb.Enter)
	b.see("h1", "Cache.Put")
	b.wantParam("view", "show")

	b.press("remove expired entries", kb.Enter)
	b.wantParam("q", "remove expired entries")
	b.press(kb.Escape, "j", "j", "j", "k", kb.Enter)
	b.wantParam("node", evaluate[string](b, `document.querySelectorAll(".ranking .row")[1].dataset.node`))
	b.await(`document.activeElement.id === "panel"`)
	b.press(kb.Escape)
	b.wantParam("node", "")
	b.await(`document.activeElement === document.querySelectorAll(".ranking .row")[1]`)
}

func useArchitecture(b tab) {
	b.open("")
	b.click("#views a", "Architecture")
	b.click(".switcher a", "Matrix")
	b.see(".matrix td.used", "")
	b.click("[data-box]", "search")
	b.click("[data-box]", "Searcher")
	b.wantParam("scope", "org.shelf.search.Searcher")
	b.click("[data-box]:has(.mark.method)", "")
	b.see("#panel .hint", "method in Searcher")
	b.wantSameAfterReload()
	b.click(".crumbs a", "org.shelf.search")
	b.see("[data-box]", "Filters")
}

func useTools(b tab) {
	b.open("view=callers")
	b.press("Cache.Resi")
	b.click("[role=option]", "Resize")
	b.see(".tree .row", "PutWithTTL")
	b.click(".switcher a", "2 deep")
	b.see(".tree .tree .row", "Cache.Put")
	b.click(".switcher a", "Callees")
	b.see(".tree .row", "Policy")

	b.click("#views a", "Path")
	b.press("Cache.Put", kb.Tab, "Cache.Resize", kb.Enter)
	b.see(".route li:nth-child(2)", "PutWithTTL")
	b.see(".relation", "calls")

	b.open("view=convert&from=Options&to=Stats")
	b.see(".chains li:first-child .row:first-child", "shelf.New")
}

func useLaptopWindow(b tab) {
	b.do(chromedp.EmulateViewport(1300, 800))
	for _, query := range []string{"view=callers&name=Cache.Resize&depth=2", "view=show&name=Cache"} {
		b.open(query)
		b.see(".box.match", "")
		b.await(`((e) => e.scrollWidth <= e.clientWidth)(document.querySelector(".drawing"))`)
		b.await(`document.querySelector(".box.match .body").getBoundingClientRect().height > 37`)
	}
	b.open("view=show&name=Stats")
	b.click(".namesakes a", "Cache.Stats")
	b.see("h1", "Cache.Stats")

	b.do(chromedp.Evaluate[chromedp.Void](`void import("./words.js").then((words) => { window.titleOf = words.libraryTitle; })`))
	for name, want := range map[string]string{
		"go:example.com/a/yaml/v3@v3.0.1": "yaml", "go:example.com/shelf + std": "shelf + std", "maven:org.shelf:core:1.0": "core",
	} {
		b.await(`titleOf(%s) === %s`, name, want)
	}
}

func useWrongly(b tab) {
	b.open("q=%3F")
	b.see("h2", "Nothing matched")
	b.open("q=zzyzx")
	b.see(".notice", "No match for: zzyzx")
	if rows, boxes := b.count(".row"), b.count(".box"); rows > 3 || boxes > 0 {
		b.t.Errorf("a weak answer shows %d rows and %d boxes", rows, boxes)
	}
	b.open("q=write+a+snapshto")
	b.click(".notice a", "write a snapshot")
	b.wantParam("q", "write a snapshot")

	b.open("view=callers&name=Key")
	b.see("h2", "Which “Key”")
	b.click(".candidates .row", "Record.Key")
	b.wantParam("name", shelfID+"/store.Record.Key")
	b.see(".tree .row", "")

	b.open("view=overview&node=Cachee")
	b.click("#panel .candidates .row", "Cache")
	b.see("#panel .doc", "maps keys to values")
	b.open("view=show&name=Cell.SetValue")
	b.see(".candidates .hint", "--deps")

	b.open("view=source&file=missing.go")
	b.see("[role=alert]", "holds no source")
	b.open("view=constructor")
	b.see("h2", "Not found")
	b.open("q=" + question + "&alt=99&top=-1&example=x&open=gone")
	b.see(".box.match", "")
}

func useThemesAndNarrowWindow(b tab) {
	const isDark = `Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)) < 128`
	dark := emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: "dark"}}}
	if _, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, dark); err != nil {
		b.t.Fatal(err)
	}
	b.open("")
	b.await(isDark)
	b.click("#theme", "")
	b.do(chromedp.EmulateViewport(360, 700))
	for _, query := range []string{
		"", "q=" + question + "&node=Cache", "view=show&name=Cache", "view=overview&scope=shelf&layout=matrix",
		"view=callers&name=Cache", "view=source&file=cache.go",
	} {
		b.open(query)
		b.await("!(" + isDark + ")")
		if width := evaluate[int](b, "document.documentElement.scrollWidth"); width > 360 {
			b.t.Errorf("%q is %d pixels wide", query, width)
		}
	}
}

func usePicker(b tab) {
	b.open("q=remove+an+entry")
	b.click(".tile", "golib")
	b.see(".ranking .row", "Cache")
	b.do(chromedp.Focus(chromedp.CSS("#library")))
	b.press(kb.ArrowDown)
	b.wantParam("library", "javalib")
	b.wantParam("q", "remove an entry")
	b.click("#views a", "Architecture")
	b.see("[data-box]", "search")
	b.back()
	b.back()
	b.await(`document.querySelector("#library").value === "golib"`)
	b.open("library=gone")
	b.see("[role=alert]", "golib, javalib")
}

func useMarkup(b tab) {
	escaped := url.QueryEscape(markup)
	for query, where := range map[string]string{
		"":                                 ".home .hint",
		"q=paint+the+widget&node=Widget":   "#panel .doc p",
		"view=show&name=Widget":            ".token-comment",
		"view=overview&scope=Widget":       ".box title",
		"view=callers&name=Widget.paint":   ".tree .name",
		"view=show&name=" + escaped + "xx": ".candidates",
		"view=" + escaped:                  ".empty",
	} {
		b.open(query)
		b.await(`[...document.querySelectorAll(%s)].some((e) => e.textContent.includes(%s))`, where, markup[:60])
		if b.count("#frame img, #frame script") > 0 || evaluate[string](b, "document.title") == "run" {
			b.t.Errorf("%q turns text into markup", query)
		}
	}
}

func useJavadoc(b tab) {
	b.open("view=show&name=Embedder")
	b.see(".doc", "<script>one()</script> and <script>two()</script>")
	b.open("view=source&file=Embedder.java")
	b.see(".token-comment", "<script>three()</script>")
}

// However large the library, a view has few enough elements for a browser to draw at once.
func useLargeLibrary(b tab) {
	const mostElements = 3000
	wantBounded := func() {
		b.t.Helper()
		if n := b.count("*"); n > mostElements {
			b.t.Errorf("%d elements\n%s", n, b.describe())
		}
	}
	b.open("view=overview")
	for _, part := range []string{"area0", "p0", "T0", "m1"} {
		wantBounded()
		b.click(`[data-box*="`+part+`"]`, "")
	}
	b.see("#panel h2", "T0.m1")
	b.see(".footer", "less used parts left out")
	for _, query := range []string{"view=overview&layout=matrix", "view=show&name=org.area0.p0.T0", "view=callers&depth=4&name=area0.p0.T0.m1"} {
		b.open(query)
		b.see("[data-box]", "")
		wantBounded()
	}
}
