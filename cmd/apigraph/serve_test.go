package main

import (
	"bufio"
	"context"
	"encoding/json"
	"io"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/testenv"
)

func TestServeAnswersAsAskDoesAndStopsCleanly(t *testing.T) {
	t.Setenv("APIGRAPH_CACHE", t.TempDir())
	t.Setenv("APIGRAPH_TOKEN", "")
	source := []string{"--in", testenv.Path("testdata/golib"), "--model", "none"}
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	log, stderr := io.Pipe()
	status := make(chan int, 1)
	go func() {
		defer stderr.Close()
		status <- run(ctx, append([]string{"serve", "--listen", "127.0.0.1:0"}, source...), nil, io.Discard, stderr)
	}()
	site := ""
	for lines := bufio.NewScanner(log); site == "" && lines.Scan(); {
		_, site, _ = strings.Cut(lines.Text(), "Serving at ")
	}
	go func() { _, _ = io.Copy(io.Discard, log) }()

	response, err := http.Get(site + "/api/ask?q=empty+the+cache") // it waits for the first index
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	served, err := io.ReadAll(response.Body)
	if err != nil {
		t.Fatal(err)
	}
	var printed strings.Builder
	run(ctx, append([]string{"ask", "--json", "empty the cache"}, source...), nil, &printed, io.Discard)
	var answer apigraph.Answer
	if err := json.Unmarshal([]byte(printed.String()), &answer); err != nil || len(answer.Ranking) == 0 {
		t.Fatalf("ask printed %s: %v", &printed, err)
	}
	if want, _ := json.Marshal(answer); strings.TrimSpace(string(served)) != string(want) {
		t.Errorf("serve gives\n%s\nand ask\n%s", served, want)
	}

	interrupt()
	if got := <-status; got != 0 {
		t.Errorf("exit status %d after an interrupt", got)
	}
}

func TestAServerThatReopensLeavesTheRememberedFlagsAlone(t *testing.T) {
	t.Setenv("APIGRAPH_CACHE", t.TempDir())
	cmd := &cobra.Command{}
	flags := addIndexFlags(cmd)
	if err := cmd.ParseFlags([]string{"--in", testenv.Path("testdata/javalib"), "--model=none", "--scope=api"}); err != nil {
		t.Fatal(err)
	}
	open := func() {
		ix, err := flags.open(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		ix.Close()
	}
	open()
	later := []string{"--scope=all"}
	if err := flags.cacheEntry().Remember(later); err != nil {
		t.Fatal(err)
	}
	if open(); !slices.Equal(flags.cacheEntry().Flags(), later) {
		t.Errorf("remembered: %q", flags.cacheEntry().Flags())
	}
}
