package neo4j_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/compose-spec/compose-go/v2/loader"
	"github.com/compose-spec/compose-go/v2/types"

	"github.com/apigraph/apigraph/internal/testenv"
)

func TestQueriesOfTheManual(t *testing.T) {
	db := connect(t)
	app := t.TempDir()
	for name, text := range map[string]string{
		"go.mod": fmt.Sprintf("module example.com/app\nrequire example.com/shelf v0.0.0\nreplace example.com/shelf => %q\n", testenv.Path("testdata/golib")),
		"app.go": `package app; import "example.com/shelf"; func Start() *shelf.Cache { return shelf.NewSized(8) }`,
		"A.java": "package left; public class A { right.B b; }",
		"B.java": "package right; public class B { left.A a; }",
	} {
		check(t, os.WriteFile(filepath.Join(app, name), []byte(text), 0o644))
	}
	check(t, db.Publish(t.Context(), "app", build(t, app)))
	check(t, db.Publish(t.Context(), "shelf", build(t, testenv.Path("testdata/golib"), testenv.Path("testdata/javalib"))))

	page, err := os.ReadFile(testenv.Path("docs/cypher.md"))
	check(t, err)
	queries := regexp.MustCompile("(?s)```cypher\n(.*?)```").FindAllStringSubmatch(string(page), -1)
	wants := []string{
		`[["left" "right"]]`, "org.shelf.Book", `shelf.NewSized" "app" "example.com/app.Start"`, `"app" "shelf"`, "policy.LRU",
		"example_test.go", "shelf.Cache.Clear", `["app" 0]`, "func New(", "example.com/shelf.Cache.",
	}
	if len(queries) != len(wants) {
		t.Fatalf("the page has %d queries", len(queries))
	}
	for i, query := range queries {
		table, err := db.Cypher(t.Context(), query[1], 0)
		check(t, err)
		if got := fmt.Sprintf("%s", table.Rows); !strings.Contains(got, wants[i]) {
			t.Errorf("%s\ngave %s, without %s", query[1], got, wants[i])
		}
	}
}

func TestCommandsOfTheManual(t *testing.T) {
	connect(t)
	binary, ran := testenv.Binary(t), 0
	t.Setenv("APIGRAPH_CACHE", t.TempDir())
	t.Setenv("HF_HUB_OFFLINE", "1")
	for page, text := range testenv.Pages(t) {
		for _, c := range testenv.Commands(t, page, text) {
			if i := slices.Index(c.Args, "--neo4j"); c.Runnable && i >= 0 {
				c.Args[i+1] = shared.uri()
				cmd := exec.Command(binary, c.Args...)
				cmd.Dir, ran = testenv.Path("."), ran+1
				if out, err := cmd.CombinedOutput(); err != nil {
					t.Errorf("%s: %q: %v\n%s", page, c.Args, err, out)
				}
			}
		}
	}
	if ran == 0 {
		t.Error("the manual shows no commands")
	}
}

func TestComposeFile(t *testing.T) {
	load := func(environment types.Mapping) (*types.Project, error) {
		return loader.LoadWithContext(t.Context(), types.ConfigDetails{
			WorkingDir: testenv.Path("."), ConfigFiles: []types.ConfigFile{{Filename: testenv.Path("docker-compose.yml")}}, Environment: environment,
		}, func(o *loader.Options) { o.SetProjectName("apigraph", true) })
	}
	for _, name := range []string{"NEO4J_PASSWORD", "APIGRAPH_TOKEN"} {
		if _, err := load(types.Mapping{name: "the other is missing"}); err == nil {
			t.Errorf("it loads with %s alone", name)
		}
	}
	project, err := load(types.Mapping{"NEO4J_PASSWORD": password, "APIGRAPH_TOKEN": "token"})
	check(t, err)
	for _, service := range project.Services {
		for _, port := range service.Ports {
			if port.HostIP != "127.0.0.1" {
				t.Errorf("%s publishes port %d at %q", service.Name, port.Target, port.HostIP)
			}
		}
	}
	database, server := project.Services["neo4j"], project.Services["apigraph"]
	if database.HealthCheck == nil || len(database.Volumes) == 0 || *database.Environment["NEO4J_AUTH"] != "neo4j/"+password {
		t.Errorf("neo4j: %+v", database)
	}
	if server.DependsOn["neo4j"].Condition != types.ServiceConditionHealthy {
		t.Errorf("apigraph depends on %+v", server.DependsOn)
	}
	_, err = os.Stat(filepath.Join(server.Build.Context, server.Build.Dockerfile))
	check(t, err)
}
