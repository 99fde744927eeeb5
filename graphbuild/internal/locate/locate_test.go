package locate

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/apigraph/apigraph/graphbuild/internal/fixture"
)

func TestArchiveNames(t *testing.T) {
	for stem, want := range map[string]string{
		"poi-3.14-sources": "poi 3.14", "guava-33.3.1-jre-javadoc": "guava 33.3.1-jre", "log4j-2fa-1": "log4j-2fa 1", "lib": "lib ",
	} {
		if name, version := splitArchiveName(stem); name+" "+version != want {
			t.Errorf("%s: got %q and %q", stem, name, version)
		}
	}
}

func TestChoiceOfJDK(t *testing.T) {
	dir := fixture.Folder(t, "-- bare/release --\n-- 8/src.zip --\nx\n-- 8/release --\nJAVA_VERSION=\"1.8.0_402\"\n"+
		"-- 21/lib/src.zip --\nx\n-- 21/release --\nJAVA_VERSION=\"21.0.2\"\n")
	homes := func(names string) (paths []string) {
		for _, name := range strings.Fields(names) {
			paths = append(paths, filepath.Join(dir, name))
		}
		return paths
	}
	for _, c := range []struct{ chosen, others, version, message string }{
		{"8", "21", "1.8.0_402", ""},
		{"", "21 8 bare", "21.0.2", ""},
		{"bare", "8", "1.8.0_402", "has no src.zip, so"},
		{"bare", "", "", "openjdk-N-source"},
		{"", "", "", "no JDK was found"},
	} {
		place, err := firstJDK(homes(c.chosen), func() []string { return homes(c.others) })
		message := place.Notice
		if err != nil {
			message = err.Error()
		}
		if place.Version != c.version || !strings.Contains(message, c.message) || c.message == "" && message != "" {
			t.Errorf("%+v: got %q, %q", c, place.Version, message)
		}
	}
}

// publishLib makes example.com/lib/v2 the only module that the go command can download.
func publishLib(t *testing.T) (proxy string) {
	proxy = fixture.Folder(t, `
-- example.com/lib/v2/@v/list --
v2.1.0
-- example.com/lib/v2/@v/v2.1.0.info --
{"Version": "v2.1.0"}
-- example.com/lib/v2/@v/v2.1.0.mod --
module example.com/lib/v2
`)
	fixture.Zip(t, filepath.Join(proxy, "example.com/lib/v2/@v/v2.1.0.zip"), "-- example.com/lib/v2@v2.1.0/lib.go --\npackage lib\n-- example.com/lib/v2@v2.1.0/api/v1/a.go --\npackage v1\n")
	for name, value := range map[string]string{"GOPROXY": "file:///" + strings.TrimPrefix(filepath.ToSlash(proxy), "/"),
		"GOMODCACHE": t.TempDir(), "GOFLAGS": "-modcacherw", "GOSUMDB": "off", "GOPRIVATE": "", "GONOPROXY": ""} {
		t.Setenv(name, value)
	}
	return proxy
}

func TestAPackageOrAVersionWithoutItsVLeadsToTheModule(t *testing.T) {
	publishLib(t)
	cacheDir := t.TempDir()
	for range 2 { // the second time from the cache
		for rest, isPackage := range map[string]bool{"@2.1.0": false, "@2.1": false, "/api@v2.1.0": true, "/api/v1": true, "/api/v1@2.1.0": true} {
			place, err := NewFinder(cacheDir, 0).Find(t.Context(), "go:example.com/lib/v2"+rest)
			if err != nil || place.Origin != "go:example.com/lib/v2@v2.1.0" || place.ImportPath != "example.com/lib/v2" || (place.Notice != "") != isPackage {
				t.Errorf("%s: got %+v, %v", rest, place, err)
			}
		}
	}
	for rest, want := range map[string]string{"/apo": "the module example.com/lib/v2@v2.1.0 has no package apo", "@2.9.0": "example.com/lib/v2@v2.9.0"} {
		if _, err := NewFinder("", 0).Find(t.Context(), "go:example.com/lib/v2"+rest); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", rest, err, want)
		}
	}
}

func TestTheLatestModuleIsLookedUpOnceAndSurvivesGoingOffline(t *testing.T) {
	proxy := publishLib(t)
	check := func(when, cacheDir string) {
		t.Helper()
		place, err := NewFinder(cacheDir, 0).Find(t.Context(), "go:example.com/lib/v2")
		if err != nil || place.Name != "lib" || place.Origin != "go:example.com/lib/v2@v2.1.0" || !exists(filepath.Join(place.Path, "lib.go")) {
			t.Errorf("%s: got %+v, %v", when, place, err)
		}
	}
	cacheDir := t.TempDir()
	check("at first", cacheDir)
	fixture.Write(t, filepath.Join(proxy, "example.com/lib/v2/@v/list"), "v2.2.0\n")
	fixture.Write(t, filepath.Join(proxy, "example.com/lib/v2/@v/v2.2.0.info"), `{"Version": "v2.2.0"}`)
	fixture.Write(t, filepath.Join(proxy, "example.com/lib/v2/@v/v2.2.0.mod"), "module example.com/lib/v2\n")
	fixture.Zip(t, filepath.Join(proxy, "example.com/lib/v2/@v/v2.2.0.zip"), "-- example.com/lib/v2@v2.2.0/lib.go --\npackage lib\n")
	check("on the same day", cacheDir)
	fixture.Must(t, os.RemoveAll(proxy))
	check("offline, with nothing remembered", "")

	if _, err := NewFinder("", 0).Find(t.Context(), "go:example.com/other"); err == nil || !strings.Contains(err.Error(), "go:example.com/other: the go command cannot get it") {
		t.Errorf("an unknown module: got %v", err)
	}
}
