package cache

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

func addItem(t *testing.T, d Dir, area, name string, age time.Duration) string {
	t.Helper()
	dir, err := d.Area(area)
	if err != nil {
		t.Fatal(err)
	}
	path, then := filepath.Join(dir, name), time.Now().Add(-age)
	if err := os.WriteFile(path, make([]byte, 100), 0o666); err != nil {
		t.Fatal(err)
	}
	if err := os.Chtimes(path, then, then); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestPruneTakesTheLeastRecentlyUsedAndModelsLast(t *testing.T) {
	d := Dir(t.TempDir())
	addItem(t, d, Models, "model", 9*time.Hour)
	kept := addItem(t, d, Indexes, "kept", 8*time.Hour)
	Touch(addItem(t, d, Indexes, "touched", 7*time.Hour))
	addItem(t, d, Parsed, "old", 6*time.Hour)
	addItem(t, d, Indexes, "recent", time.Hour)
	for _, step := range []struct {
		budget int64
		want   []string
	}{{500, nil}, {300, []string{"old", "recent"}}, {0, []string{"touched", "model"}}} {
		removed, err := d.Prune(step.budget, kept)
		var names []string
		for _, item := range removed {
			names = append(names, filepath.Base(item.Path))
		}
		if err != nil || !slices.Equal(names, step.want) {
			t.Errorf("Prune(%d) = %v, %v; want %v", step.budget, names, err, step.want)
		}
	}
}

func TestPruneLeavesFoldersThatItDidNotMake(t *testing.T) {
	d := Dir(t.TempDir())
	if err := os.Mkdir(filepath.Join(string(d), Models), 0o777); err != nil {
		t.Fatal(err)
	}
	own := addItem(t, d, Models, "user.go", time.Hour)
	removed, _ := d.Prune(0)
	if _, err := os.Stat(own); err != nil || len(removed) > 0 {
		t.Errorf("removed %v; the user's file: %v", removed, err)
	}
}

func TestLocateWithoutAHome(t *testing.T) {
	temp := t.TempDir()
	for _, name := range []string{"HOME", "XDG_CACHE_HOME", "LocalAppData", "APIGRAPH_CACHE"} {
		t.Setenv(name, "")
	}
	t.Setenv("TMPDIR", temp)
	t.Setenv("TMP", temp)
	if d, err := Locate(""); err != nil || !strings.HasPrefix(string(d), temp) {
		t.Errorf("Locate = %q, %v; want a folder in %s", d, err, temp)
	}
}
