package web

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"runtime"
	"runtime/metrics"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/live"
	"github.com/apigraph/apigraph/internal/questions"
	"github.com/apigraph/apigraph/internal/testenv"
)

const clients = 32

// serveWarm serves APIGRAPH_BENCH_INDEX on loopback with all its APIs encoded, and
// returns the questions of APIGRAPH_BENCH_QUESTIONS. The defaults are a small fixture.
func serveWarm(b *testing.B) (site string, asked []string) {
	set, err := questions.ReadFile(b.Context(), cmp.Or(os.Getenv("APIGRAPH_BENCH_QUESTIONS"), testenv.Path("testdata/golib/questions.jsonl")))
	if err != nil {
		b.Fatal(err)
	}
	for _, q := range set {
		asked = append(asked, q.Text)
	}
	var ix *apigraph.Index
	if path := os.Getenv("APIGRAPH_BENCH_INDEX"); path != "" {
		ix, err = apigraph.Open(b.Context(), path, apigraph.Options{})
	} else {
		ix, err = openFixture(b.Context(), "golib")
	}
	if err != nil {
		b.Fatal(err)
	}
	start := time.Now()
	if err := ix.Warm(b.Context()); err != nil {
		b.Fatal(err)
	}
	b.Logf("%d nodes, model %s, encoded in %v", ix.Graph().Len(), ix.Model(), time.Since(start).Round(time.Millisecond))
	open := func(context.Context, string) (*apigraph.Index, error) { return ix, nil }
	return serve(b, live.Config{Name: "bench", Open: open}, Config{}).URL, asked
}

// BenchmarkServer asks each question once with one client, and then lets 32
// clients loose for -benchtime. Both share the time that encoding takes.
func BenchmarkServer(b *testing.B) {
	site, asked := serveWarm(b)
	alone := askEachOnce(b, site, asked)
	load(b, site, asked)
	b.ReportMetric(percentile(alone, 50).Seconds()*1e3, "new-median-ms")
	b.ReportMetric(percentile(alone, 95).Seconds()*1e3, "new-p95-ms")
}

func askEachOnce(b *testing.B, site string, asked []string) []time.Duration {
	var times []time.Duration
	for _, q := range asked {
		start := time.Now()
		if err := fetch(http.DefaultClient, site+"/api/ask?q="+url.QueryEscape(q)); err != nil {
			b.Fatal(err)
		}
		times = append(times, time.Since(start))
	}
	return times
}

// load sends questions that never repeat, with every fourth request an exploration. It fails on an error, or if the heap grows.
func load(b *testing.B, site string, asked []string) {
	explorations := explorationsOf(b, site, asked)
	client := &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: clients}}
	defer client.CloseIdleConnections()
	var (
		paths   = make(chan string)
		times   [clients][]time.Duration
		failed  atomic.Int64
		running sync.WaitGroup
	)
	for c := range clients {
		running.Go(func() {
			for path := range paths {
				start := time.Now()
				if err := fetch(client, site+path); err != nil && failed.Add(1) == 1 {
					b.Error(err)
				}
				times[c] = append(times[c], time.Since(start))
			}
		})
	}
	var heaps []float64
	for i, sampled := 0, (time.Time{}); b.Loop(); i++ {
		if i%4 == 3 {
			paths <- explorations[i/4%len(explorations)]
		} else {
			paths <- "/api/ask?highlight=true&q=" + url.QueryEscape(fmt.Sprint(asked[i%len(asked)], " ", i))
		}
		if time.Since(sampled) > time.Second {
			heaps, sampled = append(heaps, liveHeapMB()), time.Now()
		}
	}
	close(paths)
	running.Wait()

	all := slices.Concat(times[:]...)
	b.ReportMetric(float64(failed.Load()), "errors")
	b.ReportMetric(float64(len(all))/b.Elapsed().Seconds(), "requests/s")
	b.ReportMetric(percentile(all, 50).Seconds()*1e3, "load-median-ms")
	b.ReportMetric(percentile(all, 99).Seconds()*1e3, "load-p99-ms")
	// Tables that are made at their first use are there by the second quarter.
	if quarter := len(heaps) / 4; quarter > 0 {
		early, late := slices.Max(heaps[quarter:2*quarter]), slices.Max(heaps[3*quarter:])
		b.ReportMetric(early, "early-heap-MB")
		b.ReportMetric(late, "late-heap-MB")
		if late > 1.2*early+8 {
			b.Errorf("the heap grew from %.0f to %.0f MB", early, late)
		}
	}
}

// explorationsOf returns a request of each sort about the best types for a few questions.
func explorationsOf(b *testing.B, site string, asked []string) (paths []string) {
	for _, q := range asked[:min(len(asked), 20)] {
		if types := getJSON[apigraph.Answer](b, site+"/api/ask?kind=type&q="+url.QueryEscape(q)).Ranking; len(types) > 1 {
			one, other := url.QueryEscape(types[0].ID), url.QueryEscape(types[1].ID)
			paths = append(paths, "/api/show?name="+one, "/api/neighbors?name="+one, "/api/source?id="+one,
				"/api/complete?prefix="+one, "/api/callers?depth=2&name="+one, "/api/overview?scope="+one,
				"/api/path?from="+one+"&to="+other, "/api/convert?from="+one+"&to="+other)
		}
	}
	return append(paths, "/api/overview", "/api/library")
}

func fetch(client *http.Client, url string) error {
	r, err := client.Get(url)
	if err != nil {
		return err
	}
	defer r.Body.Close()
	if _, err = io.Copy(io.Discard, r.Body); err == nil && r.StatusCode != http.StatusOK {
		err = fmt.Errorf("%s: %s", url, r.Status)
	}
	return err
}

func percentile(times []time.Duration, p int) time.Duration {
	slices.Sort(times)
	return times[len(times)*p/100]
}

func liveHeapMB() float64 {
	runtime.GC()
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	return float64(sample[0].Value.Uint64()) / 1e6
}
