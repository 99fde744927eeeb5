//go:build linux

package main

import (
	"fmt"
	"os"
	"regexp"
	"runtime"
	"strings"
	"time"

	"github.com/apigraph/apigraph/internal/bytesize"
	"github.com/apigraph/apigraph/internal/vec"
)

// A table prints as Markdown.
type table struct {
	title string
	rows  [][]string
}

func newTable(title string, headings ...string) *table {
	return &table{title, [][]string{headings}}
}

func (t *table) add(cells ...string) { t.rows = append(t.rows, cells) }

func (t *table) addTimes(label string, ours, theirs time.Duration) {
	t.add(label, seconds(ours), seconds(theirs), ratio(ours, theirs))
}

func (t *table) addSizes(label string, ours, theirs bytesize.Size) {
	t.add(label, ours.String(), theirs.String(), ratio(ours, theirs))
}

func (t *table) String() string {
	var text strings.Builder
	fmt.Fprintf(&text, "### %s\n\n", t.title)
	for i, row := range t.rows {
		fmt.Fprintf(&text, "| %s |\n", strings.Join(row, " | "))
		if i == 0 {
			fmt.Fprintf(&text, "|---|%s\n", strings.Repeat("--:|", len(row)-1))
		}
	}
	return text.String()
}

func seconds(d time.Duration) string {
	if d < time.Second {
		return fmt.Sprintf("%d ms", d.Round(time.Millisecond).Milliseconds())
	}
	return fmt.Sprintf("%.1f s", d.Seconds())
}

// ratio spells one below a half as a fraction.
func ratio[T ~int64 | ~float64](ours, theirs T) string {
	r := float64(ours) / float64(theirs)
	if r < 0.5 {
		return fmt.Sprintf("1/%.1f", 1/r)
	}
	return fmt.Sprintf("%.2f", r)
}

func hardware() string {
	return fmt.Sprintf("%d cores of an %s with the `%s` kernels and %s of memory, with %s", runtime.GOMAXPROCS(0),
		procField("cpuinfo", "model name"), vec.Kernels(), procSize("meminfo", "MemTotal"), runtime.Version())
}

// procField returns what follows "name:" in a file of /proc.
func procField(file, name string) string {
	text, _ := os.ReadFile("/proc/" + file)
	if match := regexp.MustCompile(`(?m)^` + name + `\s*:\s*(.*)`).FindSubmatch(text); match != nil {
		return string(match[1])
	}
	return "unknown"
}

func procSize(file, name string) bytesize.Size {
	size, _ := bytesize.Parse(procField(file, name))
	return size
}
