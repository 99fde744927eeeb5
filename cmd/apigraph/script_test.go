package main

import (
	"flag"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/gotooltest"
	"github.com/rogpeppe/go-internal/testscript"

	"github.com/apigraph/apigraph/internal/testenv"
)

var update = flag.Bool("update", false, "rewrite the expected outputs")

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"apigraph": main}) }

// TestScripts runs the command lines in testdata/script. $GOLIB and $JAVALIB are the test libraries.
func TestScripts(t *testing.T) {
	params := testscript.Params{
		Dir: "testdata/script", UpdateScripts: *update,
		Setup: func(env *testscript.Env) error {
			env.Setenv("APIGRAPH_CACHE", filepath.Join(env.WorkDir, ".cache"))
			env.Setenv("GOLIB", testenv.Path("testdata/golib"))
			env.Setenv("JAVALIB", testenv.Path("testdata/javalib"))
			env.Setenv("HF_HUB_OFFLINE", "1")
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": checkStatus, "repeat": repeat, "damage": damage},
	}
	if err := gotooltest.Setup(&params); err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, params)
}

// checkStatus is "status N ARG...": it runs apigraph, which must exit with N and no stack trace.
func checkStatus(ts *testscript.TestScript, _ bool, args []string) {
	err := ts.Exec("apigraph", args[1:]...)
	if err == nil || err.Error() != "exit status "+args[0] {
		ts.Fatalf("want exit status %s, got %v", args[0], err)
	}
	if said := ts.ReadFile("stderr"); strings.Contains(said, "goroutine ") || !strings.Contains(said, "apigraph: ") {
		ts.Fatalf("want one message, got %s", said)
	}
}

// repeat is "repeat N TEXT FILE".
func repeat(ts *testscript.TestScript, _ bool, args []string) {
	n, err := strconv.Atoi(args[0])
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(args[2]), []byte(strings.Repeat(args[1], n)), 0o644))
}

// damage is "damage FILE": it flips a byte in the middle.
func damage(ts *testscript.TestScript, _ bool, args []string) {
	data := []byte(ts.ReadFile(args[0]))
	data[len(data)/2] ^= 0xFF
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), data, 0o644))
}
