package testenv

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/mattn/go-shellwords"
)

// A Command is a use of apigraph that the manual shows.
type Command struct {
	Page string
	Args []string
	// Runnable is true in an "sh" block. One in a "console" block needs the reader's own files.
	Runnable bool
}

// Pages returns the text of the README and of the manual, by path from the root of the repository.
func Pages(tb testing.TB) map[string]string {
	tb.Helper()
	pages := map[string]string{}
	for _, pattern := range []string{"*.md", "docs/*.md"} {
		paths, _ := filepath.Glob(Path(pattern))
		for _, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				tb.Fatal(err)
			}
			pages[strings.Replace(pattern, "*.md", filepath.Base(path), 1)] = string(text)
		}
	}
	return pages
}

// Commands returns the commands of a page, in order, without their redirections.
func Commands(tb testing.TB, page, text string) (commands []Command) {
	tb.Helper()
	commandLine := regexp.MustCompile(`(?m)^(?:\$ )?(?:\w+=\S+ )*(?:go run \./cmd/)?apigraph (.*)$`)
	for _, block := range regexp.MustCompile("(?ms)^```(sh|console)\n(.*?)^```").FindAllStringSubmatch(text, -1) {
		for _, line := range commandLine.FindAllStringSubmatch(strings.ReplaceAll(block[2], "\\\n", ""), -1) {
			words, _, _ := strings.Cut(line[1], " # ")
			args, err := shellwords.Parse(words)
			if err != nil {
				tb.Fatalf("%s: %s: %v", page, line[0], err)
			}
			commands = append(commands, Command{page, args, block[1] == "sh"})
		}
	}
	return commands
}
