//go:build linux

package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

const clients = 32

// A server is a running "apigraph serve", on loopback.
type server struct {
	pid     int
	address string
	client  http.Client
}

func (b *bench) serving(ctx context.Context) (*table, error) {
	jdk, err := b.jdkIndex(ctx)
	if err != nil {
		return nil, err
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	cmd := b.apigraph(ctx, "serve", "--index", jdk.file, "--listen", "127.0.0.1:0")
	stderr, err := cmd.StderrPipe()
	if err != nil {
		return nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	defer func() { stop(); _ = cmd.Wait() }()
	said, _ := bufio.NewReader(stderr).ReadString('\n')
	go func() { _, _ = io.Copy(io.Discard, stderr) }()
	s := &server{cmd.Process.Pid, regexp.MustCompile(`http://127\.0\.0\.1:\d+`).FindString(said), http.Client{
		Transport: &http.Transport{MaxIdleConnsPerHost: clients}, Timeout: time.Minute,
	}}
	if s.address == "" {
		return nil, fmt.Errorf("the server did not start: %s", said)
	}

	t := newTable("The server, on the whole JDK", "", "")
	t.add("Encoding every API, in the background", seconds(s.awaitIdle(ctx)))
	answer, err := median(len(jdkQuestions), func(i int) (outcome, error) {
		start := time.Now()
		err := s.ask(ctx, jdkQuestions[i])
		return outcome{wall: time.Since(start)}, err
	})
	if err != nil {
		return nil, err
	}
	t.add("A new question after that", seconds(answer.wall))
	s.load(ctx, t, b.loadTime)
	return t, nil
}

// awaitIdle returns for how long the server worked before it rested.
func (s *server) awaitIdle(ctx context.Context) time.Duration {
	const rest, limit = 5 * time.Second, 10 * time.Minute
	start, worked := time.Now(), time.Now()
	for before := 0; time.Since(worked) < rest && time.Since(start) < limit && ctx.Err() == nil; {
		time.Sleep(250 * time.Millisecond)
		now := s.userTicks()
		if now > before+2 {
			worked = time.Now()
		}
		before = now
	}
	return worked.Sub(start)
}

func (s *server) userTicks() (ticks int) {
	stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", s.pid))
	if fields := strings.Fields(string(stat)); len(fields) > 13 {
		ticks, _ = strconv.Atoi(fields[13])
	}
	return ticks
}

func (s *server) ask(ctx context.Context, question string) error {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, s.address+"/api/ask?q="+url.QueryEscape(question), nil)
	if err != nil {
		return err
	}
	response, err := s.client.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if _, err = io.Copy(io.Discard, response.Body); response.StatusCode != http.StatusOK {
		return errors.New(response.Status)
	}
	return err
}

// load keeps the clients asking questions that all differ, and notes the memory after each quarter of the time.
func (s *server) load(ctx context.Context, t *table, duration time.Duration) {
	const maxRequests = 1 << 20
	var asked, failed atomic.Int64
	var wg sync.WaitGroup
	start := time.Now()
	for range clients {
		wg.Go(func() {
			for time.Since(start) < duration && asked.Load() < maxRequests && ctx.Err() == nil {
				n := int(asked.Add(1))
				if s.ask(ctx, fmt.Sprintf("%s %d", jdkQuestions[n%len(jdkQuestions)], n)) != nil {
					failed.Add(1)
				}
			}
		})
	}
	var memory []string
	for range 4 {
		select {
		case <-time.After(duration / 4):
		case <-ctx.Done():
		}
		memory = append(memory, procSize(fmt.Sprintf("%d/status", s.pid), "VmRSS").String())
	}
	wg.Wait()
	t.add(fmt.Sprintf("Answers a second to %d clients, for %.0f s", clients, duration.Seconds()),
		fmt.Sprintf("%.0f", float64(asked.Load()-failed.Load())/time.Since(start).Seconds()))
	t.add("Errors", strconv.FormatInt(failed.Load(), 10))
	t.add("Memory after each quarter of that time", strings.Join(memory, ", "))
}
