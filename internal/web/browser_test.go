package web

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/apigraph/apigraph/internal/testenv"
)

// patience is how long a test waits for the page, on a machine that may be very busy.
const patience = 30 * time.Second

// startBrowser starts a headless Chromium, which chromedp runs without its sandbox only for root.
func startBrowser(t *testing.T) context.Context {
	path := testenv.Program(t, "chromium", "chromium-browser", "google-chrome")
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.DisableGPU,
		chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true), chromedp.WindowSize(1440, 900))
	allocator, stop := chromedp.NewExecAllocator(context.WithoutCancel(t.Context()), options...)
	t.Cleanup(stop)
	browser, closeBrowser := chromedp.NewContext(allocator)
	t.Cleanup(closeBrowser)
	if err := chromedp.Do(browser); err != nil {
		t.Fatal(err)
	}
	return browser
}

// A tab is used as a person would: with real clicks and keys. An exception or a
// breach of the security policy in it fails the test.
type tab struct {
	t    *testing.T
	ctx  context.Context
	site string
}

func newTab(browser context.Context, t *testing.T, site string) tab {
	ctx, closeTab := chromedp.NewContext(browser)
	messages := chromedp.Console(ctx)
	var watcher sync.WaitGroup
	watcher.Go(func() {
		for message, err := range messages {
			if err != nil {
				return
			}
			if message.Source != "network" { // where Chromium notes each status of an error
				t.Errorf("the console says: %s (%s:%d)", message.Text, message.URL, message.Line+1)
			}
		}
	})
	t.Cleanup(watcher.Wait)
	t.Cleanup(closeTab)
	return tab{t, ctx, site}
}

func (b tab) do(actions ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, patience)
	defer cancel()
	if err := chromedp.Do(ctx, actions...); err != nil {
		b.t.Fatalf("%v\n%s", err, b.describe())
	}
}

func (b tab) describe() string {
	text, _ := chromedp.Run(b.ctx, chromedp.Evaluate[string](`location.href + "\n" + document.body.innerText.slice(0, 1500)`))
	return text
}

func evaluate[T any](b tab, format string, args ...any) T {
	b.t.Helper()
	result, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](script(format, args...)))
	if err != nil {
		b.t.Fatal(err)
	}
	return result
}

// script fills each %s with a value in JSON.
func script(format string, args ...any) string {
	values := make([]any, len(args))
	for i, arg := range args {
		values[i], _ = json.Marshal(arg)
	}
	return fmt.Sprintf(format, values...)
}

// await waits until an expression is true.
func (b tab) await(format string, args ...any) {
	b.t.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(20 * time.Millisecond) {
		if ok, _ := chromedp.Run(b.ctx, chromedp.Evaluate[bool]("Boolean("+script(format, args...)+")")); ok {
			return
		}
		if time.Now().After(deadline) {
			b.t.Fatalf("never true: %s\n%s", script(format, args...), b.describe())
		}
	}
}

func (b tab) settle() {
	b.t.Helper()
	b.await(`document.querySelector("#view") && !document.querySelector("[aria-busy=true]")`)
}

func (b tab) open(query string) {
	b.t.Helper()
	b.do(chromedp.Navigate(b.site + "/?" + query))
	b.settle()
}

const finder = `[...document.querySelectorAll(%s)].find((e) => e.checkVisibility() && e.textContent.includes(%s))`

// see waits for a visible element that holds a text.
func (b tab) see(selector, text string) {
	b.t.Helper()
	b.await(finder, selector, text)
}

func (b tab) click(selector, text string) {
	b.t.Helper()
	b.see(selector, text)
	at := evaluate[[2]float64](b, `((e) => {
		e.scrollIntoView({block: "nearest", inline: "nearest"});
		const box = e.getClientRects()[0];
		return [box.x + box.width / 2, box.y + box.height / 2];
	})(`+finder+`)`, selector, text)
	b.do(chromedp.MouseClickXY(at[0], at[1]))
	b.settle()
}

func (b tab) press(keys ...string) {
	b.t.Helper()
	for _, key := range strings.Join(keys, "") {
		events := kb.Encode(key)
		// chromedp sends a key's character apart, where the page could not prevent it.
		down, up := *events[0], *events[len(events)-1]
		down.Text = events[1].Text
		for _, event := range []input.DispatchKeyEventParams{down, up} {
			if _, err := chromedp.Call(b.ctx, input.DispatchKeyEvent, event); err != nil {
				b.t.Fatal(err)
			}
		}
	}
	b.settle()
}

func (b tab) back() {
	b.t.Helper()
	before := evaluate[string](b, "(history.back(), location.href)")
	b.await("location.href !== %s", before)
	b.settle()
}

func (b tab) count(selector string) int {
	b.t.Helper()
	return evaluate[int](b, "document.querySelectorAll(%s).length", selector)
}

func (b tab) wantParam(name, want string) {
	b.t.Helper()
	if got := evaluate[string](b, `new URLSearchParams(location.search).get(%s) ?? ""`, name); got != want {
		b.t.Fatalf("%s is %q, want %q\n%s", name, got, want, b.describe())
	}
}

// wantSameAfterReload shows that the URL holds the whole state.
func (b tab) wantSameAfterReload() {
	b.t.Helper()
	const content = `document.querySelector("#frame").innerText`
	before := evaluate[string](b, content)
	b.do(chromedp.Reload())
	b.settle()
	if after := evaluate[string](b, content); after != before {
		b.t.Errorf("before a reload:\n%s\nafter it:\n%s", before, after)
	}
}
