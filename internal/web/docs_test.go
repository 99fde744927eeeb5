package web

import (
	"encoding/json"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/apigraph/apigraph/internal/testenv"
)

func readManual(t *testing.T) string {
	text, err := os.ReadFile(testenv.Path("docs/http-api.md"))
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

func firstGroups(pattern, text string) (found []string) {
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		found = append(found, match[1])
	}
	return found
}

// routeSections returns the manual's section on each route, by path.
func routeSections(manual string) map[string]string {
	sections := map[string]string{}
	for _, section := range strings.Split(manual, "\n### GET ")[1:] {
		path, text, _ := strings.Cut(section, "\n")
		sections[path], _, _ = strings.Cut(text, "\n#")
	}
	return sections
}

func paramNames(route route) (names []string) {
	for _, p := range route.params {
		names = append(names, p.name)
	}
	return names
}

func TestManualHasEveryRouteAndParameter(t *testing.T) {
	sections := routeSections(readManual(t))
	for _, route := range routes {
		section, ok := sections[route.path]
		table, _, _ := strings.Cut(section, "```")
		if documented := firstGroups("(?m)^\\| `(\\w+)` \\|", table); !ok || !slices.Equal(documented, paramNames(route)) {
			t.Errorf("%s takes %q, and the manual has %q", route.path, paramNames(route), documented)
		}
		for _, p := range route.params {
			if p.required != strings.Contains(section, "| `"+p.name+"` | Required") {
				t.Errorf("the manual is wrong on whether %s needs %q", route.path, p.name)
			}
		}
		delete(sections, route.path)
	}
	if left := slices.Sorted(maps.Keys(sections)); !slices.Equal(left, []string{"/healthz"}) {
		t.Errorf("besides the API's routes, the manual has %q", left)
	}
}

func TestManualsExamplesRunAndTheirFieldsAreDescribed(t *testing.T) {
	manual := readManual(t)
	server := serve(t, shelfOf("golib"), Config{})
	getJSON[librarySummary](t, server.URL+"/api/library") // waits for the index
	for path, section := range routeSections(manual) {
		examples := firstGroups(`curl '127\.0\.0\.1:7878(`+path+`\b.*)'`, section)
		if len(examples) == 0 {
			t.Errorf("%s has no example", path)
		}
		for _, example := range examples {
			fields := firstGroups(`[{,]"(\w+)":`, string(getJSON[json.RawMessage](t, server.URL+example)))
			for _, field := range slices.Compact(slices.Sorted(slices.Values(fields))) {
				if !strings.Contains(manual, "`"+field+"`") {
					t.Errorf("%s has the field %q, which the manual lacks", example, field)
				}
			}
		}
	}
}

func TestPageCallsEveryRouteWithItsParameters(t *testing.T) {
	script, err := pageFiles.ReadFile("page/api.js")
	if err != nil {
		t.Fatal(err)
	}
	called := map[string]bool{}
	for _, call := range regexp.MustCompile(`"(api/\w+)"(?:, \{(.*?)\})?`).FindAllStringSubmatch(string(script), -1) {
		i := slices.IndexFunc(routes, func(r route) bool { return r.path == "/"+call[1] })
		if i < 0 {
			t.Fatalf("the page calls %s, which is no route", call[1])
		}
		called[routes[i].path] = true
		for _, name := range firstGroups(`(?:^|,) (\w+)`, call[2]) {
			if !slices.Contains(paramNames(routes[i]), name) {
				t.Errorf("the page gives %s the parameter %q, which it does not take", call[1], name)
			}
		}
	}
	for _, route := range routes {
		if !called[route.path] {
			t.Errorf("the page never calls %s", route.path)
		}
	}
}
