package main

import (
	"bytes"
	"io"
	"maps"
	"net/http"
	"os"
	"os/exec"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/apigraph/apigraph/internal/testenv"
)

func commandsOfTheManual(t *testing.T) (commands []testenv.Command) {
	pages := testenv.Pages(t)
	for _, page := range slices.Sorted(maps.Keys(pages)) {
		commands = append(commands, testenv.Commands(t, page, pages[page])...)
	}
	if len(commands) == 0 {
		t.Fatal("the manual shows no commands")
	}
	return commands
}

func TestManualUsesRealFlags(t *testing.T) {
	for _, c := range commandsOfTheManual(t) {
		var stderr bytes.Buffer
		if run(t.Context(), append(c.Args, "--help"), nil, io.Discard, &stderr) != 0 {
			t.Errorf("%s: %q: %s", c.Page, c.Args, &stderr)
		}
	}
}

// The commands that need Neo4j are run by the tests of that store.
func TestManualCommandsRun(t *testing.T) {
	testenv.Network(t)
	testenv.Program(t, "mvn")
	commands, dir := commandsOfTheManual(t), t.TempDir()
	if err := os.CopyFS(dir+"/testdata", os.DirFS(testenv.Path("testdata"))); err != nil {
		t.Fatal(err)
	}
	t.Setenv("APIGRAPH_CACHE", t.TempDir())
	for _, c := range commands {
		if !c.Runnable || slices.Contains(c.Args, "--neo4j") {
			continue
		}
		t.Run(c.Page+"/"+c.Args[0], func(t *testing.T) {
			cmd := exec.Command("apigraph", c.Args...) // testscript has put it on the PATH
			cmd.Dir = dir
			if c.Args[0] == "serve" || slices.Contains(c.Args, "--listen") {
				cmd.Args = append(cmd.Args, "--listen", "127.0.0.1:0")
				response, err := http.Get(testenv.StartServer(t, cmd))
				if err != nil {
					t.Fatal(err)
				}
				response.Body.Close()
			} else if out, err := cmd.CombinedOutput(); err != nil || bytes.Contains(out, []byte("Nothing matched")) {
				t.Errorf("%q: %v\n%s", c.Args, err, out)
			}
		})
	}
}

func TestManualLinksLeadSomewhere(t *testing.T) {
	pages := testenv.Pages(t)
	for page, text := range pages {
		text = regexp.MustCompile("(?s)```.*?```|`[^`\n]*`").ReplaceAllString(text, "")
		for _, link := range regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`).FindAllStringSubmatch(text, -1) {
			target := page
			if link[1] != "" {
				target = path.Join(path.Dir(page), link[1])
			}
			if _, err := os.Stat(testenv.Path(target)); err != nil || link[2] != "" && !slices.Contains(anchors(pages[target]), link[2]) {
				t.Errorf("%s has a broken link: %s", page, link[0][1:])
			}
		}
		if strings.HasPrefix(page, "docs/") && !strings.Contains(pages["README.md"], "("+page+")") {
			t.Errorf("the README does not list %s", page)
		}
	}
}

func anchors(text string) (names []string) {
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.*)$`).FindAllStringSubmatch(text, -1) {
		plain := regexp.MustCompile(`[^\pL\d _-]`).ReplaceAllString(strings.ToLower(heading[1]), "")
		names = append(names, strings.ReplaceAll(plain, " ", "-"))
	}
	return names
}
